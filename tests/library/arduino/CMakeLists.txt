segdrv_test(arduino SOURCES *_test.cpp USES segdrv::arduino)

# No test framework here: these names are free only if Arduino.h is the first header.
add_executable(arduino_names names.cpp)
target_link_libraries(arduino_names PRIVATE segdrv::arduino)
segdrv_compiler_warnings(arduino_names)
add_test(NAME arduino_names COMMAND arduino_names)

add_subdirectory(${PROJECT_SOURCE_DIR}/sim/examples/arduino example)
