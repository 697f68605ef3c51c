cmake_minimum_required(VERSION 3.21)
project(esp_idf C)
enable_testing()

if(NOT TARGET segdrv::segdrv)
  find_package(segdrv REQUIRED)
endif()

add_executable(esp_idf_test counter.c counter_test.c)
target_include_directories(esp_idf_test PRIVATE stand-in)
target_link_libraries(esp_idf_test PRIVATE segdrv::segdrv)
add_test(NAME esp_idf COMMAND esp_idf_test)
