segdrv_test(run SOURCES *.cpp USES segdrv_capture_writers segdrv_test_program)
