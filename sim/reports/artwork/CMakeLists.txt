segdrv_library(artwork SOURCES *.cpp USES segdrv_glass PRIVATE_USES pugixml::pugixml)
target_compile_options(segdrv_artwork PRIVATE $<$<CONFIG:Release>:-O1>)
