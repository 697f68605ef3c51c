segdrv_library(part SOURCES *.cpp USES segdrv_base)
