segdrv_test(base SOURCES *.cpp USES segdrv_base)
