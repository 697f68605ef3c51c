add_library(segdrv_arduino STATIC
            board.cpp core.cpp eeprom.cpp interrupts.cpp mcu.cpp number_text.cpp pause_rule.cpp
            print.cpp runner.cpp serial.cpp spi.cpp stream.cpp string.cpp wire.cpp wiring_fault.cpp)
target_link_options(segdrv_arduino INTERFACE -pthread)
target_link_libraries(segdrv_arduino PUBLIC segdrv_api PRIVATE segdrv_sim)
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

# What segdrv_add_sketch_test() needs.
add_library(segdrv_sketch_main STATIC sketch_main.cpp)
target_link_libraries(segdrv_sketch_main PRIVATE segdrv_arduino segdrv_sim)
target_link_options(segdrv_sketch_main INTERFACE
                    "LINKER:-u,$<$<PLATFORM_ID:Darwin>:_>segdrv_sketch_test")
add_executable(segdrv_sketch_converter sketch/convert.cpp sketch/prototypes.cpp sketch/tokens.cpp)
target_link_libraries(segdrv_sketch_converter PRIVATE segdrv_sim)
set_target_properties(segdrv_sketch_converter PROPERTIES OUTPUT_NAME segdrv-sketch)
foreach(target segdrv_sketch_main segdrv_sketch_converter)
  segdrv_compiler_warnings(${target})
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endforeach()
add_library(segdrv::detail_sketch_main ALIAS segdrv_sketch_main)
add_executable(segdrv::detail_sketch_converter ALIAS segdrv_sketch_converter)
include(${PROJECT_SOURCE_DIR}/scripts/cmake/sketch.cmake)
