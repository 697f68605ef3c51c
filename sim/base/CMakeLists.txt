segdrv_library(base SOURCES *.cpp USES segdrv_golden fmt::fmt)
