segdrv_test(session SOURCES *.cpp USES segdrv_test_golden_run segdrv_verilated)
