segdrv_test(verify SOURCES *.cpp
            USES segdrv_test_program segdrv_tools nlohmann_json::nlohmann_json)
