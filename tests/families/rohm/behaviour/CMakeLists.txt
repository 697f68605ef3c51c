segdrv_test(behaviour SOURCES *.cpp USES segdrv_sim segdrv_test_wave segdrv_verilated)
