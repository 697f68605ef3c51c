segdrv_test(base SOURCES *.cpp USES segdrv_sim nlohmann_json::nlohmann_json)
