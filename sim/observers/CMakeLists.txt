add_subdirectory(glass)
segdrv_library(supply SOURCES supply/*.cpp USES segdrv_bus)
segdrv_library(trace SOURCES trace/*.cpp USES segdrv_bus)
segdrv_library(warnings SOURCES advice/*.cpp warnings/*.cpp USES segdrv_glass segdrv_trace)

if(SEGDRV_BUILD_PROGRAM)
  segdrv_library(coverage SOURCES coverage/*.cpp USES segdrv_bus)
  # It runs once, and is slow to optimise.
  set_source_files_properties(coverage/wire_bins.cpp PROPERTIES COMPILE_OPTIONS -O0)
endif()
