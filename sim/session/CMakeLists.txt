segdrv_library(session SOURCES *.cpp USES segdrv_script segdrv_supply segdrv_warnings)
