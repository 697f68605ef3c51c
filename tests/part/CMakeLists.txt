segdrv_test(part SOURCES *.cpp USES segdrv_sim)
