# Functions that turn rtl/ into C++ libraries. All of them share one Verilator runtime.

include(${PROJECT_SOURCE_DIR}/scripts/cmake/read_top.cmake)

# segdrv_rtl_parts(OUT PATTERN): the name of each part whose top fits the pattern, which is relative
# to rtl/ and may name a family's folder.
function(segdrv_rtl_parts out pattern)
  file(GLOB tops CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/rtl/${pattern})
  list(TRANSFORM tops REPLACE "^.*/segdrv_(.*)\\.v$" "\\1")
  set(${out} ${tops} PARENT_SCOPE)
endfunction()

# segdrv_core_parameters(OUT PART): -GNAME=VALUE for each parameter of the part's core, but for
# CLK_HZ. Verilator is asked once for each part in a configuration.
function(segdrv_core_parameters out part)
  get_property(top_parameters GLOBAL PROPERTY SEGDRV_PARAMETERS_${part})
  if(NOT top_parameters)
    set(rtl ${PROJECT_SOURCE_DIR}/rtl)
    file(GLOB top ${rtl}/segdrv_${part}.v ${rtl}/*/segdrv_${part}.v)
    if(NOT top)
      message(FATAL_ERROR "rtl/ has no top for the part ${part}.")
    endif()
    segdrv_read_top(top ${top} ${PROJECT_BINARY_DIR}/tops)
    set_property(GLOBAL PROPERTY SEGDRV_PARAMETERS_${part} ${top_parameters})
    # A value may also come from the core's defaults, or from an included file.
    file(GLOB_RECURSE sources ${rtl}/*.v ${rtl}/*.vh)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${sources})
  endif()
  list(TRANSFORM top_parameters PREPEND -G)
  set(${out} ${top_parameters} PARENT_SCOPE)
endfunction()

# segdrv_verilate(LIBRARY CLASS TOP.v [COVERAGE] [ARGS ...]): adds a model to the static library
# LIBRARY, which the first call creates. Modules are looked up in rtl/, in each family's folder of
# it, and beside TOP.v. Lint is never fatal here, so that a newer Verilator cannot break a build.
function(segdrv_verilate library class top)
  cmake_parse_arguments(PARSE_ARGV 3 arg "COVERAGE" "" "ARGS")
  if(NOT TARGET ${library})
    add_library(${library} STATIC)
    # Generated code is not ours to warn about or to sanitize.
    target_compile_options(${library} PRIVATE -w -fno-sanitize=all)
    # Most of the time for a generated file goes into Verilator's headers.
    set_target_properties(${library} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
    # Newer Verilators forbid a second model's __pch.h in one file, unless the first is forgotten.
    set_target_properties(${library} PROPERTIES UNITY_BUILD_CODE_BEFORE_INCLUDE "#undef VL_PCH_INCLUDED")
  endif()
  if(arg_COVERAGE)
    set(coverage COVERAGE)
  endif()

  cmake_path(ABSOLUTE_PATH top)
  cmake_path(GET top PARENT_PATH folder)
  cmake_path(GET top STEM module)
  file(GLOB families ${PROJECT_SOURCE_DIR}/rtl/*/segdrv_*_core.v)
  list(TRANSFORM families REPLACE "/[^/]*$" "")
  set(generated ${CMAKE_CURRENT_BINARY_DIR}/${library})
  verilate(${library} ${coverage} SOURCES ${top} TOP_MODULE ${module} PREFIX ${class}
           DIRECTORY ${generated}/${class}
           INCLUDE_DIRS ${PROJECT_SOURCE_DIR}/rtl ${families} ${folder}
           VERILATOR_ARGS -O3 --x-assign fast --x-initial fast -Wno-fatal -Wno-lint -Wno-style
                          ${arg_ARGS})

  # verilate() gives each target its own runtime, and paths that an installed target may not have.
  get_target_property(sources ${library} SOURCES)
  list(FILTER sources EXCLUDE REGEX "/verilated(_threads)?\\.cpp$")
  set_target_properties(${library} PROPERTIES SOURCES "${sources}" INTERFACE_INCLUDE_DIRECTORIES "")
  set_property(TARGET ${library} APPEND PROPERTY SEGDRV_MODEL_FOLDERS ${generated}/${class})
  get_target_property(folders ${library} SEGDRV_MODEL_FOLDERS)
  foreach(folder IN LISTS generated folders)
    target_include_directories(${library} SYSTEM INTERFACE $<BUILD_INTERFACE:${folder}>)
  endforeach()
  target_link_libraries(${library} PUBLIC segdrv_verilator_runtime)
endfunction()

# segdrv_model_table(LIBRARY PREFIX PART=CLASS...): writes PREFIX_models.hpp, in which
# with_PREFIX(part, visitor) finds a part's model.
function(segdrv_model_table library prefix)
  set(includes "")
  set(cases "")
  foreach(pair IN LISTS ARGN)
    string(REGEX MATCH "(.*)=(.*)" pair ${pair})
    string(APPEND includes "#include \"${CMAKE_MATCH_2}.h\"\n")
    string(APPEND cases "  if (part == \"${CMAKE_MATCH_1}\") "
                        "return visit.template operator()<${CMAKE_MATCH_2}>();\n")
  endforeach()
  configure_file(${CMAKE_CURRENT_FUNCTION_LIST_DIR}/models.hpp.in
                 ${CMAKE_CURRENT_BINARY_DIR}/${library}/${prefix}_models.hpp @ONLY)
endfunction()

# segdrv_verilate_cores(LIBRARY PREFIX PROBE.v PATTERN): the probe with the parameters of each top
# that fits the pattern, their table, and PREFIX_clocks.hpp with a direct clock for each. Parts with
# the same parameters share a model.
function(segdrv_verilate_cores library prefix probe pattern)
  segdrv_rtl_parts(parts ${pattern})
  set(here ${CMAKE_CURRENT_FUNCTION_LIST_DIR})
  set(generated ${CMAKE_CURRENT_BINARY_DIR}/${library})
  set(table "")
  set(clocks "")
  foreach(part IN LISTS parts)
    segdrv_core_parameters(parameters ${part})
    string(MAKE_C_IDENTIFIER "class${parameters}" key)
    if(NOT DEFINED ${key})
      set(class ${prefix}_${part})
      set(${key} ${class})
      # Split up, an always block would work out on every clock what it needs on few.
      segdrv_verilate(${library} ${class} ${probe} ARGS ${parameters} -fno-split)
      configure_file(${here}/direct_clock.hpp.in ${generated}/${class}_clock.hpp @ONLY)
      string(APPEND clocks "#include \"${class}_clock.hpp\"\n")
    endif()
    list(APPEND table ${part}=${${key}})
  endforeach()
  file(CONFIGURE OUTPUT ${generated}/${prefix}_clocks.hpp CONTENT "${clocks}")
  segdrv_model_table(${library} ${prefix} ${table})
endfunction()
