cmake_minimum_required(VERSION 3.21)
project(stm32_hal C)
enable_testing()

if(NOT TARGET segdrv::segdrv)
  find_package(segdrv REQUIRED)
endif()

add_executable(stm32_hal_test counter.c counter_test.c)
target_include_directories(stm32_hal_test PRIVATE stand-in)
target_link_libraries(stm32_hal_test PRIVATE segdrv::segdrv)
add_test(NAME stm32_hal COMMAND stm32_hal_test)
