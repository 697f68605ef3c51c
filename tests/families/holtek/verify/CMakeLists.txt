segdrv_test(holtek_coverage SOURCES *.cpp USES segdrv_tools)
