# Verilating every top again would slow each configuration, so scripts/coverage asks for it.
file(GLOB wanted CONFIGURE_DEPENDS ${PROJECT_BINARY_DIR}/coverage/wanted)
if(NOT wanted)
  return()
endif()

file(GLOB_RECURSE tops CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/rtl/segdrv_*.v)
list(FILTER tops INCLUDE REGEX "/segdrv_[a-z]+[0-9][0-9][0-9][a-z0-9]*\\.v$")
set(table "")
foreach(top IN LISTS tops)
  string(REGEX REPLACE "^.*/segdrv_(.*)\\.v$" "\\1" part ${top})
  segdrv_verilate(segdrv_covered_tops Vcovered_${part} ${top}
                  COVERAGE ARGS --output-split 0 --coverage-max-width 4096 --coverage-underscore
                  ${CMAKE_CURRENT_SOURCE_DIR}/timebase.vlt)
  list(APPEND table ${part}=Vcovered_${part})
endforeach()
segdrv_model_table(segdrv_covered_tops Vcovered ${table})
# They run for less time than optimising them would take.
target_compile_options(segdrv_covered_tops PRIVATE -O0)

add_executable(cover_rtl cover_rtl.cpp)
target_link_libraries(cover_rtl PRIVATE segdrv_covered_tops segdrv_tools)
target_compile_options(cover_rtl PRIVATE -O0)
segdrv_compiler_warnings(cover_rtl)

# The golden model's own tests, built with it for gcov.
file(GLOB golden CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/golden/src/*.cpp
                                   ${PROJECT_SOURCE_DIR}/golden/*/src/*.cpp
                                   ${PROJECT_SOURCE_DIR}/tests/golden/*.cpp
                                   ${PROJECT_SOURCE_DIR}/tests/families/*/golden/*.cpp)
add_executable(cover_golden ${golden})
target_include_directories(cover_golden PRIVATE
                           $<TARGET_PROPERTY:segdrv_golden,INTERFACE_INCLUDE_DIRECTORIES>)
target_link_libraries(cover_golden PRIVATE segdrv_test_support segdrv_test_wave)
target_compile_options(cover_golden PRIVATE --coverage)
target_link_options(cover_golden PRIVATE --coverage)
set_target_properties(cover_golden PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach(source IN LISTS golden)
  cmake_path(GET source PARENT_PATH folder)
  cmake_path(GET folder FILENAME group)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
endforeach()

set_target_properties(segdrv_covered_tops cover_rtl cover_golden PROPERTIES EXCLUDE_FROM_ALL ON)
