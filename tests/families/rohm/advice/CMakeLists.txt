segdrv_test(rohm_advice SOURCES *.cpp USES segdrv_test_advice)
