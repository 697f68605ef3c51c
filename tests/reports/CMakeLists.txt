segdrv_test(reports SOURCES *.cpp USES segdrv_tools segdrv_test_golden_run
            segdrv_test_program pugixml::pugixml)
