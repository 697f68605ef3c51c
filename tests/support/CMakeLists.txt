add_library(segdrv_test_support STATIC catch_main.cpp scratch_folder.cpp)
target_include_directories(segdrv_test_support PUBLIC ${PROJECT_SOURCE_DIR})
target_compile_definitions(segdrv_test_support PUBLIC SEGDRV_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# Optimising assertions costs far more build time than it saves in running them.
target_compile_options(segdrv_test_support PUBLIC -O0)
segdrv_compiler_warnings(segdrv_test_support)
set_target_properties(segdrv_test_support PROPERTIES UNITY_BUILD OFF)

if(Catch2_VERSION VERSION_GREATER_EQUAL 3)
  target_link_libraries(segdrv_test_support PUBLIC Catch2::Catch2WithMain)
else()
  target_link_libraries(segdrv_test_support PUBLIC Catch2::Catch2)
endif()

set_source_files_properties(catch_main.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=all)

# Parsed once for all suites.
file(CONFIGURE OUTPUT empty.cpp CONTENT "")
add_library(segdrv_test_headers OBJECT ${CMAKE_CURRENT_BINARY_DIR}/empty.cpp)
target_link_libraries(segdrv_test_headers PRIVATE segdrv_test_support)
segdrv_compiler_warnings(segdrv_test_headers)
target_precompile_headers(segdrv_test_headers PRIVATE catch.hpp <array> <deque> <filesystem>
                          <fstream> <functional> <map> <optional> <random> <span> <sstream> <variant>)

add_library(segdrv_test_program STATIC program.cpp)
target_link_libraries(segdrv_test_program PUBLIC segdrv_test_support)
target_compile_definitions(segdrv_test_program
                           PUBLIC SEGDRV_PROGRAM="$<TARGET_FILE:segdrv_program>")
add_dependencies(segdrv_test_program segdrv_program)
segdrv_compiler_warnings(segdrv_test_program)

add_library(segdrv_test_wave STATIC wave.cpp)
target_include_directories(segdrv_test_wave PUBLIC ${PROJECT_SOURCE_DIR})
target_compile_options(segdrv_test_wave PRIVATE -O0)
segdrv_compiler_warnings(segdrv_test_wave)

add_library(segdrv_test_golden_run STATIC golden_run.cpp)
target_link_libraries(segdrv_test_golden_run PUBLIC segdrv_sim segdrv_test_support
                      PRIVATE segdrv_test_wave)
segdrv_compiler_warnings(segdrv_test_golden_run)
