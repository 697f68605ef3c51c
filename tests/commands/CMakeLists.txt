segdrv_test(commands SOURCES *.cpp USES segdrv_sim segdrv_test_program nlohmann_json::nlohmann_json)
