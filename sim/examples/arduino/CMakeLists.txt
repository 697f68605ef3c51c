cmake_minimum_required(VERSION 3.21)
project(arduino_sketch CXX)
enable_testing()

if(NOT TARGET segdrv::arduino)
  find_package(segdrv REQUIRED)
endif()

segdrv_add_sketch_test(arduino_sketch SKETCH countdown CHIP bu9796afs GLASS gdc04212
                       EXPECT 500ms=10:00 1.5s=09:59 83.5s=08:37)

# A test with its own main(), which plays the sensor that the sketch reads.
segdrv_add_sketch_test(arduino_sensor SKETCH thermometer SOURCES thermometer_test.cpp)
