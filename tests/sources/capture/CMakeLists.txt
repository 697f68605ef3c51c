add_library(segdrv_capture_writers STATIC waveform.cpp writers.cpp)
target_link_libraries(segdrv_capture_writers PUBLIC segdrv_sim PRIVATE PkgConfig::libzip
                      segdrv_test_wave)
segdrv_compiler_warnings(segdrv_capture_writers)

add_executable(write_capture write_capture.cpp)
target_link_libraries(write_capture PRIVATE segdrv_capture_writers)
segdrv_compiler_warnings(write_capture)

segdrv_test(capture
  SOURCES analog_test.cpp annotations_test.cpp channels_test.cpp decoded_test.cpp formats_test.cpp
          refusal_test.cpp replay.cpp signals_test.cpp
  USES segdrv_tools segdrv_capture_writers)
