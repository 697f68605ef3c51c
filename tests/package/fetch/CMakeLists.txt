# A plain C project that takes segdrv from a git URL. .ci/checks/package builds it.
cmake_minimum_required(VERSION 3.21)
project(fetching_user C)
enable_testing()

include(FetchContent)
FetchContent_Declare(segdrv GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)
FetchContent_MakeAvailable(segdrv)

add_subdirectory(${segdrv_SOURCE_DIR}/sim/examples/c-driver c-driver)
if(WITH_SKETCH)
  enable_language(CXX)
  segdrv_add_sketch_test(sketch SKETCH ${segdrv_SOURCE_DIR}/sim/examples/arduino/countdown
                         CHIP bu9796afs GLASS gdc04212 EXPECT 1.5s=09:59)
endif()

foreach(target segdrv_program segdrv_verilated segdrv_test_support fmt::fmt)
  if(TARGET ${target})
    message(FATAL_ERROR "segdrv brought the target ${target}")
  endif()
endforeach()
foreach(variable CMAKE_BUILD_TYPE CMAKE_CXX_STANDARD CMAKE_C_FLAGS CMAKE_CXX_FLAGS
                 CMAKE_UNITY_BUILD CPACK_GENERATOR)
  if(${variable})
    message(FATAL_ERROR "segdrv set ${variable}")
  endif()
endforeach()
