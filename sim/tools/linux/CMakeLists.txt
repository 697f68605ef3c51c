# The library that `segdrv exec` preloads. It is C, so it brings no runtime into a program.
file(GLOB sources CONFIGURE_DEPENDS shim/*.c)
add_library(segdrv_shim MODULE ${sources})
set_target_properties(segdrv_shim PROPERTIES PREFIX "" OUTPUT_NAME segdrv-exec C_STANDARD 11
                      C_VISIBILITY_PRESET hidden LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(segdrv_shim PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_definitions(segdrv_shim PRIVATE _GNU_SOURCE)
# It defines the functions that those macros rename. A sanitizer's runtime cannot be preloaded so.
target_compile_options(segdrv_shim PRIVATE -U_FORTIFY_SOURCE -U_FILE_OFFSET_BITS -U_TIME_BITS
                       -fno-sanitize=all)
target_link_options(segdrv_shim PRIVATE -fno-sanitize=all)
target_link_libraries(segdrv_shim PRIVATE Threads::Threads ${CMAKE_DL_LIBS})
segdrv_compiler_warnings(segdrv_shim)

include(GNUInstallDirs)
file(RELATIVE_PATH from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/segdrv)
target_compile_definitions(segdrv_actions PRIVATE SEGDRV_SHIM_FOLDER="${from_program}")
# On the first configuration, the option is not yet defined here.
if(SEGDRV_INSTALL OR (PROJECT_IS_TOP_LEVEL AND NOT DEFINED SEGDRV_INSTALL))
  install(TARGETS segdrv_shim LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/segdrv)
endif()
