segdrv_test(arduino SOURCES *_test.cpp USES segdrv::arduino)

# No test framework here: these names are free only if Arduino.h is the first header.
add_executable(arduino_names names.cpp)
target_link_libraries(arduino_names PRIVATE segdrv::arduino)
segdrv_compiler_warnings(arduino_names)
add_test(NAME arduino_names COMMAND arduino_names)

add_subdirectory(${PROJECT_SOURCE_DIR}/sim/examples/arduino example)

segdrv_add_sketch_test(awkward_sketch SKETCH sketches/awkward LIBRARIES sketches/libraries/Shapes
                       CHIP bu9796afs GLASS gdc04212 EXPECT 5ms=1234)

segdrv_add_sketch_test(ht1621_pins SKETCH sketches/ht1621_pins CHIP ht1621b GLASS pdc-6x1
                       PINS cs=7 wr=6 rd=5 data=A0 EXPECT 100ms=4 300ms=44)
segdrv_add_sketch_test(ht1621_spi SKETCH sketches/ht1621_spi CHIP ht1621b GLASS pdc-6x1 EXPECT 50ms=7)

add_executable(exiting_sketch sketches/exits.cpp)
target_link_libraries(exiting_sketch PRIVATE segdrv::detail_sketch_main)

# The built-in test must be able to fail. Each of these wants that status and that message.
function(sketch_fails name program status message)
  add_test(NAME arduino_sketch_${name} COMMAND sh -c "\"$@\" 2>&1; echo status $?" sh
                                               $<TARGET_FILE:${program}> ${ARGN})
  set_tests_properties(arduino_sketch_${name} PROPERTIES
                       PASS_REGULAR_EXPRESSION "${message}.*status ${status}")
endfunction()
set(display bu9796afs gdc04212)
sketch_fails(wrong_text arduino_sketch 1 "found \"09:58\"" ${display} 1.5s=09:59 2.5s=09:59)
# In simavr too the glass shows 10:00 until the first delay is over.
sketch_fails(early arduino_sketch 1 "found \"10:00\"" ${display} 500ms=09:59)
sketch_fails(too_soon arduino_sketch 2 "too soon" ${display} 990ms=10:00 1010ms=10:00)
sketch_fails(warning arduino_sketch 1 "warning never-addressed" bu9795akv gdc04212 1s=)
sketch_fails(exit exiting_sketch 1 "called exit" ${display} 1s=)
sketch_fails(no_unit arduino_sketch 2 "not TIME=TEXT" ${display} 1=09:59)
sketch_fails(out_of_order arduino_sketch 2 "not later" ${display} 2s=09:58 1s=09:58)
set(display ht1621b pdc-6x1)
sketch_fails(no_pins ht1621_pins 1 "WR is on pin 13.*moved pins 6, 7" ${display} 100ms=4)
sketch_fails(no_such_pin ht1621_pins 2 "no pin .sda.; use one of wr" ${display} +sda=4 100ms=4)
sketch_fails(no_pin_number ht1621_pins 2 "not NAME=PIN" ${display} +cs=A9 100ms=4)
