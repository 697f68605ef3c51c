# A C++ project that uses the installed package. .ci/checks/package builds it.
cmake_minimum_required(VERSION 3.21)
project(installed_user CXX)
enable_testing()

find_package(segdrv 0.1 REQUIRED COMPONENTS golden arduino lockstep shared)
foreach(file ${segdrv_RTL_DIR}/segdrv_core.v ${segdrv_GLASSES_DIR}/gdc04212.toml)
  if(NOT EXISTS ${file})
    message(FATAL_ERROR "${file} is not installed")
  endif()
endforeach()

# The firmware headers promise C++11. The golden model asks for the standard that it needs.
set(CMAKE_CXX_STANDARD 11)
add_subdirectory(${segdrv_RTL_DIR}/../examples/arduino arduino)

add_executable(golden_user golden_user.cpp)
target_link_libraries(golden_user PRIVATE segdrv::golden)
add_test(NAME golden COMMAND golden_user)

add_executable(shared_user shared_user.cpp)
target_link_libraries(shared_user PRIVATE segdrv::shared)
add_test(NAME shared COMMAND shared_user)

# The static libraries can go into a shared object of the user's own.
add_library(plugin MODULE shared_user.cpp)
target_link_libraries(plugin PRIVATE segdrv::lockstep segdrv::arduino)
target_link_options(plugin PRIVATE LINKER:--no-undefined LINKER:-u,_Z6millisv)
