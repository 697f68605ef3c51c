segdrv_test(golden
  SOURCES chip_test.cpp device_test.cpp part_test.cpp pin_model_test.cpp
  USES segdrv_golden segdrv_test_wave)
