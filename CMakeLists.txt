cmake_minimum_required(VERSION 3.21)
project(segdrv VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Open clones of segment-LCD drivers, with a golden model")

# A project that pulls segdrv in gets the libraries on the golden model, unless it asks for more.
option(SEGDRV_WITH_RTL "Build the verilated RTL (needs Verilator)" ${PROJECT_IS_TOP_LEVEL})
option(SEGDRV_BUILD_PROGRAM "Build the segdrv program (needs the RTL)" ${PROJECT_IS_TOP_LEVEL})
option(SEGDRV_BUILD_TESTS "Build the tests (needs the program)" OFF)
option(SEGDRV_INSTALL "Add segdrv's install rules" ${PROJECT_IS_TOP_LEVEL})
option(SEGDRV_WERROR "Make compiler warnings fatal" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
if(PROJECT_IS_TOP_LEVEL AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # With less, GCC spends much of a large file collecting its garbage. The unit is KiB.
  add_compile_options(--param=ggc-min-heapsize=786432)
  # Under ASan, the same checks as calls compile much faster than inline.
  add_compile_options(--param=asan-instrumentation-with-call-threshold=0)
endif()

include(scripts/cmake/targets.cmake)
include(scripts/cmake/embed.cmake)
include(scripts/cmake/dependencies.cmake)

# scripts/segdrv builds only what it needs, so installing first builds the rest, under the same lock.
if(PROJECT_IS_TOP_LEVEL AND SEGDRV_INSTALL)
  find_program(SEGDRV_FLOCK flock)
  set(lock "$<$<BOOL:${SEGDRV_FLOCK}>:[[${SEGDRV_FLOCK}]] [[${PROJECT_BINARY_DIR}/.lock]]>")
  install(CODE "execute_process(COMMAND ${lock} [[${CMAKE_COMMAND}]] --build [[${PROJECT_BINARY_DIR}]]
                                --config [[$<CONFIG>]] COMMAND_ERROR_IS_FATAL ANY)")
endif()

add_subdirectory(golden)
add_subdirectory(sim)
include(scripts/cmake/shared_library.cmake)
if(SEGDRV_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
include(scripts/cmake/packaging.cmake)
