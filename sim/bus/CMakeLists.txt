segdrv_library(bus SOURCES *.cpp USES segdrv_part)
