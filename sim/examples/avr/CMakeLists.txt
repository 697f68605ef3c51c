cmake_minimum_required(VERSION 3.21)
project(avr_sketch C)
enable_testing()

find_package(segdrv REQUIRED COMPONENTS lockstep)
find_package(PkgConfig REQUIRED)
pkg_check_modules(simavr REQUIRED IMPORTED_TARGET simavr)
find_program(AVR_GCC avr-gcc REQUIRED)
find_program(AVR_AR avr-ar REQUIRED)
find_path(ARDUINO_AVR cores/arduino/Arduino.h PATHS /usr/share/arduino/hardware/arduino/avr REQUIRED)

# Arduino's core for an Uno, with its Wire and SPI libraries.
set(core ${ARDUINO_AVR}/cores/arduino)
set(libraries ${ARDUINO_AVR}/libraries)
set(avr_gcc ${AVR_GCC} -mmcu=atmega328p -DF_CPU=16000000L -Os -ffunction-sections -fdata-sections
            -I${core} -I${ARDUINO_AVR}/variants/standard -I${libraries}/Wire/src
            -I${libraries}/SPI/src -I${libraries}/EEPROM/src)
# Debian's WString.cpp needs DECIMAL_DIG, which its avr-gcc defines only for C.
set(avr_gxx ${avr_gcc} -std=gnu++11 -fpermissive -fno-exceptions -fno-threadsafe-statics
            -DDECIMAL_DIG=__DECIMAL_DIG__)
set(sources hooks.c wiring.c wiring_digital.c wiring_shift.c abi.cpp HardwareSerial.cpp
            HardwareSerial0.cpp main.cpp Print.cpp Stream.cpp WMath.cpp WString.cpp)
list(TRANSFORM sources PREPEND ${core}/)
foreach(source IN LISTS sources ITEMS ${libraries}/Wire/src/utility/twi.c
                                      ${libraries}/Wire/src/Wire.cpp ${libraries}/SPI/src/SPI.cpp)
  cmake_path(GET source FILENAME name)
  set(compiler ${avr_gxx})
  if(name MATCHES "\\.c$")
    set(compiler ${avr_gcc})
  endif()
  add_custom_command(OUTPUT ${name}.o COMMAND ${compiler} -c -o ${name}.o ${source} VERBATIM)
  list(APPEND objects ${name}.o)
endforeach()
set(archive ${CMAKE_CURRENT_BINARY_DIR}/core.a)
add_custom_command(OUTPUT ${archive} DEPENDS ${objects} VERBATIM
                   COMMAND ${AVR_AR} rcs ${archive} ${objects})
add_custom_target(uno_core DEPENDS ${archive})
set_target_properties(uno_core PROPERTIES ARCHIVE ${archive} COMPILER "${avr_gxx}")

# add_firmware(NAME.ino [HEADER...]): builds NAME.elf.
function(add_firmware sketch)
  cmake_path(GET sketch STEM name)
  get_target_property(compiler uno_core COMPILER)
  get_target_property(archive uno_core ARCHIVE)
  add_custom_command(
    OUTPUT ${name}.elf DEPENDS ${sketch} ${ARGN} uno_core ${archive} VERBATIM
    COMMAND ${compiler} -Wl,--gc-sections -o ${name}.elf
            -include Arduino.h -x c++ ${sketch} -x none ${archive} -lm)
  add_custom_target(${name}_firmware ALL DEPENDS ${name}.elf)
endfunction()

add_firmware(${CMAKE_CURRENT_SOURCE_DIR}/../arduino/countdown/countdown.ino)

add_executable(uno uno.c)
target_link_libraries(uno PRIVATE segdrv::segdrv segdrv::lockstep PkgConfig::simavr)
add_test(NAME avr_sketch COMMAND uno countdown.elf 500 10:00 1500 09:59 3500 09:57)
