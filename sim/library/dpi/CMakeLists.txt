segdrv_library(dpi SOURCES *.cpp ${PROJECT_SOURCE_DIR}/sim/families/*/dpi/*.cpp
               PRIVATE_USES segdrv_api segdrv_sim)

# The C++ files here are compiled into libsegdrv.so by scripts/cmake/shared_library.cmake.
if(SEGDRV_INSTALL)
  include(GNUInstallDirs)
  install(FILES segdrv_model.sv segdrv_checker.sv segdrv_bind.sv segdrv_holtek_checker.sv
                segdrv_holtek_bind.sv
          DESTINATION ${CMAKE_INSTALL_DATADIR}/segdrv/sv)
endif()
