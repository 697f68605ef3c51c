add_library(segdrv_golden STATIC
  src/chip.cpp src/command.cpp src/device.cpp src/part.cpp src/pin_model.cpp src/scan.cpp
  src/state.cpp)
target_include_directories(segdrv_golden PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_compile_features(segdrv_golden PUBLIC cxx_std_20)
segdrv_compiler_warnings(segdrv_golden)

add_subdirectory(holtek)
