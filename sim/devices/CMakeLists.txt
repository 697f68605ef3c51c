segdrv_library(devices SOURCES *.cpp USES segdrv_bus)

if(SEGDRV_WITH_RTL)
  add_subdirectory(verilated)
endif()
