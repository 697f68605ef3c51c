segdrv_library(glass SOURCES *.cpp USES segdrv_bus PRIVATE_USES tomlplusplus::tomlplusplus)

file(GLOB glasses CONFIGURE_DEPENDS glasses/*.toml)
segdrv_embed(segdrv_glass glasses.inc ${glasses})
