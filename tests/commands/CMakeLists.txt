segdrv_test(commands SOURCES *.cpp USES segdrv_test_program nlohmann_json::nlohmann_json)
