segdrv_test(glass SOURCES glass/*.cpp USES segdrv_sim)
segdrv_test(observers SOURCES coverage/*.cpp trace/*.cpp warnings/*.cpp
            USES segdrv_tools segdrv_test_golden_run)
