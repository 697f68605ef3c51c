segdrv_test(behaviour SOURCES *.cpp USES segdrv_session segdrv_test_wave segdrv_verilated)
