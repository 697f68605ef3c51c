segdrv_test(commands SOURCES *.cpp USES segdrv_families segdrv_test_program nlohmann_json::nlohmann_json)
