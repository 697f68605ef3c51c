segdrv_test(holtek_advice SOURCES *.cpp USES segdrv_test_advice)
