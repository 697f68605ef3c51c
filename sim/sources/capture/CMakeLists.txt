segdrv_library(capture SOURCES *.cpp USES segdrv_bus PRIVATE_USES segdrv_script PkgConfig::libzip)
