segdrv_test(verify SOURCES *.cpp
            USES segdrv_test_program segdrv_verify segdrv_verilated nlohmann_json::nlohmann_json)
