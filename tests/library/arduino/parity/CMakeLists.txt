# Runs each sketch on Arduino's AVR core in simavr and on our layer, and compares what they did.
# .ci/checks/avr builds this against the installed library.
cmake_minimum_required(VERSION 3.21)
project(arduino_parity C CXX)
enable_testing()
set(CMAKE_CXX_STANDARD 11)

find_package(segdrv REQUIRED COMPONENTS arduino)
add_subdirectory(../../../../sim/examples/avr example)
find_package(PkgConfig REQUIRED)
pkg_check_modules(simavr REQUIRED IMPORTED_TARGET simavr)

set(show ${CMAKE_CURRENT_SOURCE_DIR}/sketches/show.h)
file(GLOB sketches CONFIGURE_DEPENDS sketches/*.ino)
foreach(sketch IN LISTS sketches)
  cmake_path(GET sketch STEM name)
  add_firmware(${sketch} ${show})
  string(APPEND sources "namespace ${name}_ino {\n#include \"${sketch}\"\n}\n")
  string(APPEND choices "  if (name == \"${name}\") return ${name}_ino::setup;\n")
  add_test(NAME ${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/compare ${name})
endforeach()

# The comparison must be able to fail, on each of the three things that it compares.
set_tests_properties(serial_differs spi_differs wire_differs PROPERTIES
                     PASS_REGULAR_EXPRESSION "differs from an Uno")

# One file for all the sketches, so that the headers are compiled once.
file(CONFIGURE OUTPUT sketches.cpp CONTENT "#include \"${show}\"\n${sources}
using Setup = void (*)();
Setup find_sketch(const std::string& name) {\n${choices}  return nullptr;\n}\n")

add_executable(on_layer on_layer.cpp ${CMAKE_CURRENT_BINARY_DIR}/sketches.cpp)
target_link_libraries(on_layer PRIVATE segdrv::arduino)
foreach(member 9set_speedEd 5beginEv 4sendEh 7receiveEb 3endEv 7set_pinE10segdrv_pinb)
  target_link_options(on_layer PRIVATE LINKER:--wrap=_ZN6segdrv7Display${member})
endforeach()

add_executable(on_avr on_avr.cpp)
target_link_libraries(on_avr PRIVATE segdrv::segdrv PkgConfig::simavr)
