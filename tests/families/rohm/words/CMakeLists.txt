segdrv_test(rohm SOURCES *.cpp USES segdrv_test_golden_run)
