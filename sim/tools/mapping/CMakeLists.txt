segdrv_library(mapping SOURCES *.cpp export/*.cpp learn/*.cpp patterns/*.cpp
               USES segdrv_run PRIVATE_USES nlohmann_json::nlohmann_json)

set(here ${CMAKE_CURRENT_SOURCE_DIR})
segdrv_embed(segdrv_mapping answers.inc
             ${here}/patterns/answers.html ${here}/patterns/answers.css ${here}/patterns/answers.js)
segdrv_embed(segdrv_mapping driver.inc ${here}/export/driver.h.in ${here}/export/driver_text.h.in)
