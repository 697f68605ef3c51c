segdrv_test(engine SOURCES *.cpp USES segdrv_reports segdrv_verilated)
