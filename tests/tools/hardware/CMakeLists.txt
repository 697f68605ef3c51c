segdrv_test(real_chip SOURCES *.cpp USES segdrv_test_program segdrv_rulings)
