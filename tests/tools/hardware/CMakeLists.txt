segdrv_test(real_chip SOURCES *.cpp ${PROJECT_SOURCE_DIR}/tests/families/*/rulings/*.cpp
            USES segdrv_test_program segdrv_tools)
