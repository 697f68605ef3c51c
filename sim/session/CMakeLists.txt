segdrv_library(session SOURCES *.cpp USES segdrv_script segdrv_warnings)
