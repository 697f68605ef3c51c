segdrv_test(engine SOURCES *.cpp USES segdrv_sim segdrv_verilated)
