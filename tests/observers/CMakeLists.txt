segdrv_test(glass SOURCES glass/*.cpp USES segdrv_families)
segdrv_test(observers SOURCES coverage/*.cpp trace/*.cpp warnings/*.cpp
            USES segdrv_random segdrv_test_golden_run)
