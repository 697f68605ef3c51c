segdrv_test(holtek_golden SOURCES *.cpp USES segdrv_golden)
