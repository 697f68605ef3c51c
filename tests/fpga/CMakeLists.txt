# One part for each bus and command set.
set(fpga ${PROJECT_SOURCE_DIR}/fpga)
set(table "")
foreach(part bu9797fuv bu9795aguw bu97941fv ht1621b tm1621d)
  segdrv_core_parameters(parameters ${part})
  if(EXISTS ${PROJECT_SOURCE_DIR}/rtl/holtek/segdrv_${part}.v)
    list(APPEND parameters "-GFAMILY=\"holtek\"")
  endif()
  segdrv_verilate(segdrv_board_models Vboard_${part} board.v
                  ARGS ${parameters} "-GPART=\"${part}\"" -DPLL_LOCKED=board.locked_i
                       -DSEGDRV_HEADER_MASTER -Wno-MULTIDRIVEN
                       -y ${fpga} -y ${fpga}/bench -y ${fpga}/ice40
                       -v ${CMAKE_CURRENT_SOURCE_DIR}/ice40_cells.v)
  list(APPEND table ${part}=Vboard_${part})
endforeach()
segdrv_model_table(segdrv_board_models Vboard ${table})

# These run on every clock, so they are optimised in every build.
add_library(segdrv_test_boards STATIC board.cpp pty_board.cpp rc_glass.cpp)
target_include_directories(segdrv_test_boards PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_definitions(segdrv_test_boards PRIVATE SEGDRV_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(segdrv_test_boards PRIVATE segdrv_board_models segdrv_sim segdrv_golden
                                                 Threads::Threads ${CMAKE_DL_LIBS})
segdrv_compiler_warnings(segdrv_test_boards)
target_compile_options(segdrv_test_boards PRIVATE -O1)
target_compile_options(segdrv_board_models PRIVATE -O1)

# The cases for routed bitstreams are hidden from CTest: .ci/checks/fpga-* runs them.
segdrv_test(fpga SOURCES board_test.cpp external_test.cpp holtek_send_test.cpp holtek_test.cpp
                         picture_test.cpp pin_bench.cpp rig.cpp routed_test.cpp send_test.cpp
                         spice.cpp
            USES segdrv_test_boards segdrv_test_program segdrv_tools)
# A routed board is loaded as a library, and uses this program's Verilator runtime.
set_target_properties(test_fpga PROPERTIES ENABLE_EXPORTS ON)
