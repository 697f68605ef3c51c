target_sources(segdrv_golden PRIVATE
  src/chip.cpp src/command.cpp src/part.cpp src/pin_model.cpp src/scan.cpp)
target_include_directories(segdrv_golden PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
