# scripts/mutate writes the netlists. Until then there is nothing to build.
file(GLOB netlists CONFIGURE_DEPENDS ${PROJECT_BINARY_DIR}/mutation/*/mutants.v)
if(NOT netlists)
  return()
endif()

set(table "")
foreach(netlist IN LISTS netlists)
  string(REGEX REPLACE "^.*/([^/]+)/mutants\\.v$" "\\1" part ${netlist})
  # From a copy: Ninja could not regenerate the build once a verilated source was deleted.
  set(copy ${CMAKE_CURRENT_BINARY_DIR}/${part}/mutants.v)
  configure_file(${netlist} ${copy} COPYONLY)
  segdrv_verilate(segdrv_mutant_models Vmutants_${part} ${copy} ARGS --output-split 0)
  list(APPEND table ${part}=Vmutants_${part})
endforeach()
segdrv_model_table(segdrv_mutant_models Vmutants ${table})
target_compile_options(segdrv_mutant_models PRIVATE -O1)

add_executable(run_mutants run_mutants.cpp)
target_link_libraries(run_mutants PRIVATE segdrv_mutant_models segdrv_tools)
target_compile_options(run_mutants PRIVATE -Og)
segdrv_compiler_warnings(run_mutants)
set_target_properties(run_mutants segdrv_mutant_models PROPERTIES EXCLUDE_FROM_ALL ON)
