segdrv_test(rohm_coverage SOURCES *.cpp USES segdrv_tools)
