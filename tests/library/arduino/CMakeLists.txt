segdrv_test(arduino SOURCES bus_test.cpp language_test.cpp USES segdrv::arduino)

add_subdirectory(${PROJECT_SOURCE_DIR}/sim/examples/arduino example)
