segdrv_library(script SOURCES script/*.cpp USES segdrv_families)

if(SEGDRV_BUILD_PROGRAM)
  add_subdirectory(capture)
  segdrv_library(random SOURCES random/*.cpp USES segdrv_coverage segdrv_script)
endif()
