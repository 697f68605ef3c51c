segdrv_test(bus SOURCES *.cpp USES segdrv_sim)
