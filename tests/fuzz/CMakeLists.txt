# Configured by itself with Clang, this folder builds the fuzzer: see .ci/checks/fuzz.
# Among the other tests, its source is only compiled, so that it keeps up with the parsers.
cmake_minimum_required(VERSION 3.21)
if(CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
  project(segdrv_fuzz LANGUAGES CXX)
  set(CMAKE_CXX_STANDARD 20)
  set(CMAKE_UNITY_BUILD ON)
  set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
  add_compile_options(-fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)

  # As a part of another project, segdrv leaves out the RTL and the program's own stages.
  add_subdirectory(../.. segdrv EXCLUDE_FROM_ALL)
  find_package(fmt REQUIRED)
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(libzip REQUIRED IMPORTED_TARGET libzip)
  find_package(pugixml REQUIRED)
  segdrv_library(readers SOURCES ../../sim/sources/capture/*.cpp ../../sim/reports/artwork/*.cpp
                 USES segdrv_sim PRIVATE_USES PkgConfig::libzip pugixml::pugixml)

  set(mapping ../../sim/tools/mapping)  # Its library would bring in the RTL.
  add_executable(fuzz fuzz.cpp ../sources/capture/waveform.cpp ../sources/capture/writers.cpp
                 ../support/wave.cpp ${mapping}/draft.cpp ${mapping}/patterns/code.cpp
                 ${mapping}/patterns/solve.cpp)
  target_link_options(fuzz PRIVATE -fsanitize=fuzzer,address,undefined)
  target_link_libraries(fuzz PRIVATE segdrv_readers PkgConfig::libzip)
else()
  add_library(fuzz OBJECT fuzz.cpp)
  target_compile_options(fuzz PRIVATE -O0)
  segdrv_compiler_warnings(fuzz)
endif()
target_link_libraries(fuzz PRIVATE segdrv_sim pugixml::pugixml)
