segdrv_test(commands SOURCES *.cpp
            USES segdrv_test_program segdrv_verify nlohmann_json::nlohmann_json)
