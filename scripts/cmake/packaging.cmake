# What `cmake --install` and CPack deliver.
if(NOT SEGDRV_INSTALL)
  # A parent project builds only the libraries that it links.
  if(NOT PROJECT_IS_TOP_LEVEL AND NOT SEGDRV_BUILD_PROGRAM)
    set_property(DIRECTORY PROPERTY EXCLUDE_FROM_ALL TRUE)
  endif()
  return()
endif()

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)
set(data ${CMAKE_INSTALL_DATADIR}/segdrv)
set(config ${CMAKE_INSTALL_LIBDIR}/cmake/segdrv)
set(arduino_core ${CMAKE_INSTALL_INCLUDEDIR}/segdrv/arduino)

# segdrv_export(TARGET NAME): installs a library as segdrv::NAME, and those of ours that it links.
function(segdrv_export target name)
  get_property(done TARGET ${target} PROPERTY EXPORT_NAME SET)
  if(done)
    return()
  endif()
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
  install(TARGETS ${target} EXPORT segdrv ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR}/segdrv)

  get_property(links TARGET ${target} PROPERTY INTERFACE_LINK_LIBRARIES)
  foreach(package IN LISTS compiled_in_packages)
    string(REPLACE ${package}::${package} $<BUILD_INTERFACE:${package}::${package}> links "${links}")
  endforeach()
  set_property(TARGET ${target} PROPERTY INTERFACE_LINK_LIBRARIES "${links}")

  string(REGEX MATCHALL "segdrv_[a-z_]+" ours "${links}")
  foreach(library IN LISTS ours)
    string(REPLACE segdrv_ detail_ inner_name ${library})
    segdrv_export(${library} ${inner_name})
  endforeach()
endfunction()

# Users of the installed libraries need only the packages that are more than headers.
set(linked_packages)
set(compiled_in_packages)
foreach(package fmt nlohmann_json tomlplusplus)
  get_target_property(type ${package}::${package} TYPE)
  if(type STREQUAL INTERFACE_LIBRARY)
    list(APPEND compiled_in_packages ${package})
  else()
    list(APPEND linked_packages ${package})
  endif()
endforeach()

segdrv_export(segdrv_golden golden)
segdrv_export(segdrv_api segdrv)
segdrv_export(segdrv_arduino arduino)
segdrv_export(segdrv_sketch_main detail_sketch_main)
if(SEGDRV_WITH_RTL)
  segdrv_export(segdrv_lockstep lockstep)
endif()

# A .pc file finds everything from its own folder, so that the prefix can be moved.
file(RELATIVE_PATH pc_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX}/)
string(REGEX REPLACE "/$" "" pc_to_prefix ${pc_to_prefix})
file(RELATIVE_PATH prefix_to_include ${CMAKE_INSTALL_PREFIX}/ ${CMAKE_INSTALL_FULL_INCLUDEDIR})
file(RELATIVE_PATH prefix_to_data ${CMAKE_INSTALL_PREFIX}/ ${CMAKE_INSTALL_FULL_DATADIR})
foreach(name IN LISTS shared_libraries)
  set_target_properties(segdrv_${name} PROPERTIES EXPORT_NAME ${name})
  install(TARGETS segdrv_${name} EXPORT segdrv INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  get_target_property(file_name segdrv_${name} OUTPUT_NAME)
  configure_file(${CMAKE_CURRENT_LIST_DIR}/segdrv.pc.in ${file_name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${file_name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endforeach()

file(GLOB family_headers ${PROJECT_SOURCE_DIR}/golden/*/include)
list(TRANSFORM family_headers APPEND /)
install(DIRECTORY golden/include/ ${family_headers} sim/library/api/include/
                  sim/library/arduino/include/ TYPE INCLUDE)
target_include_directories(segdrv_golden INTERFACE $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_include_directories(segdrv_api INTERFACE $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
# Arduino.h stays off the common include path, where a build for a real board could find it.
install(DIRECTORY sim/library/arduino/core/ DESTINATION ${arduino_core})
target_include_directories(segdrv_arduino INTERFACE $<INSTALL_INTERFACE:${arduino_core}>
                                                    $<INSTALL_INTERFACE:${arduino_core}/lowercase>)

set_target_properties(segdrv_sketch_converter PROPERTIES EXPORT_NAME detail_sketch_converter)
install(TARGETS segdrv_sketch_converter EXPORT segdrv DESTINATION ${CMAKE_INSTALL_LIBEXECDIR}/segdrv)
install(FILES ${CMAKE_CURRENT_LIST_DIR}/sketch.cmake DESTINATION ${config})

install(EXPORT segdrv NAMESPACE segdrv:: FILE segdrv-targets.cmake DESTINATION ${config})
configure_package_config_file(${CMAKE_CURRENT_LIST_DIR}/segdrv-config.cmake.in segdrv-config.cmake
                              INSTALL_DESTINATION ${config} PATH_VARS data NO_SET_AND_CHECK_MACRO)
write_basic_package_version_file(segdrv-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/segdrv-config.cmake
              ${PROJECT_BINARY_DIR}/segdrv-config-version.cmake DESTINATION ${config})

if(SEGDRV_BUILD_PROGRAM)
  install(TARGETS segdrv_program)
  # A cross build cannot run the program that writes these.
  install(FILES ${PROJECT_BINARY_DIR}/segdrv.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 OPTIONAL)
  install(FILES ${PROJECT_BINARY_DIR}/segdrv.bash RENAME segdrv OPTIONAL
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endif()
install(DIRECTORY rtl sim/examples sim/observers/glass/glasses DESTINATION ${data}
        PATTERN __pycache__ EXCLUDE)
install(FILES LICENSE TYPE DOC RENAME copyright)
include(${CMAKE_CURRENT_LIST_DIR}/manual.cmake)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_SOURCE_GENERATOR "")
  set(CPACK_PACKAGE_CONTACT "The segdrv project")
  set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
  string(CONCAT CPACK_PACKAGE_DESCRIPTION
      "Plays scripts and logic-analyser captures on a simulated BU9796A or sibling\n"
      "part and draws the glass. Includes the Verilog, and C, C++ and Arduino\n"
      "libraries for testing firmware.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
  # dpkg-shlibdeps finds what the program needs. find_package(segdrv) needs the -dev packages.
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  list(TRANSFORM linked_packages REPLACE ".+" "lib\\0-dev" OUTPUT_VARIABLE development_packages)
  list(JOIN development_packages ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "cmake, g++, pkgconf")
  set(CPACK_VERBATIM_VARIABLES ON)
  include(CPack)
endif()
