segdrv_library(send SOURCES send/*.cpp USES segdrv_random segdrv_reports segdrv_verilated)
segdrv_library(rulings SOURCES rulings/*.cpp ${PROJECT_SOURCE_DIR}/sim/families/*/rulings/*.cpp
               USES segdrv_send PRIVATE_USES nlohmann_json::nlohmann_json)
