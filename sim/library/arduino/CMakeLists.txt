add_library(segdrv_arduino STATIC
            board.cpp core.cpp eeprom.cpp interrupts.cpp mcu.cpp number_text.cpp pause_rule.cpp
            print.cpp runner.cpp serial.cpp spi.cpp stream.cpp string.cpp wire.cpp wiring_fault.cpp)
target_link_options(segdrv_arduino INTERFACE -pthread)
target_link_libraries(segdrv_arduino PUBLIC segdrv_api PRIVATE segdrv_bus)
segdrv_compiler_warnings(segdrv_arduino)
add_library(segdrv::arduino ALIAS segdrv_arduino)

foreach(folder include core core/lowercase)
  target_include_directories(segdrv_arduino PUBLIC
                             $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/${folder}>)
endforeach()

# Libraries count on what the Arduino IDE passes: its version, and a lenient compiler.
target_compile_definitions(segdrv_arduino INTERFACE ARDUINO=10819)
target_compile_options(segdrv_arduino INTERFACE
                       $<$<COMPILE_LANG_AND_ID:CXX,GNU>:-fpermissive>
                       $<$<COMPILE_LANGUAGE:CXX>:-Wno-error=narrowing>)
