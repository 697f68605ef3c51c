segdrv_test(reports SOURCES *.cpp USES segdrv_reports segdrv_test_golden_run)
