# A family's folder has what every user of the library needs. Its subfolders have what only some do.
file(STRINGS families.def families REGEX "^SEGDRV_FAMILY")
list(TRANSFORM families REPLACE "^.*\\((.*)\\)" "\\1")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS families.def)

list(TRANSFORM families APPEND /*.cpp OUTPUT_VARIABLE sources)
segdrv_library(families SOURCES catalogue.cpp ${sources} USES segdrv_devices segdrv_warnings)

if(SEGDRV_WITH_RTL)
  foreach(family IN LISTS families)
    include(${family}/core/models.cmake)
  endforeach()
  # A model is many one-byte registers. GCC would pack them into wider words and carry them across
  # branches, which takes 60% longer than loading each where it is used.
  set(bytewise -fno-tree-vectorize -fno-store-merging -fno-tree-pre -fno-code-hoisting)
  target_compile_options(segdrv_core_models PRIVATE
                         "$<$<CONFIG:Release>:-O3;$<$<CXX_COMPILER_ID:GNU>:${bytewise}>>")

  list(TRANSFORM families APPEND /core/*.cpp OUTPUT_VARIABLE sources)
  segdrv_library(verilated SOURCES rtl_core.cpp ${sources} USES segdrv_families
                 PRIVATE_USES segdrv_core_models)
endif()

if(SEGDRV_BUILD_PROGRAM)
  list(TRANSFORM families APPEND /verify/*.cpp OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  target_sources(segdrv_random PRIVATE verifiers.cpp ${sources})
  # They run once, and are slow to optimise.
  list(FILTER sources INCLUDE REGEX "/bins\\.cpp$")
  set_source_files_properties(${sources} TARGET_DIRECTORY segdrv_random PROPERTIES COMPILE_OPTIONS -O0)
endif()
