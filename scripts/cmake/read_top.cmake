# Asks Verilator what a part's top is made of, so that any legal way of writing it reads the same.
# Include this file for segdrv_read_top(), or run it to print one of the two lists, an item a line:
#
#   cmake -DTOP=FILE.v -DSCRATCH=FOLDER -DPRINT=parameters|inputs -P read_top.cmake

cmake_policy(VERSION 3.21)

# Each reader of Verilator's dump sets three lists for the module of that name: `parameters`, as
# NAME=CONSTANT in Verilator's notation; `inputs`; and `variants`, with an item for each set of
# parameters that the module is used with.

function(_segdrv_read_xml_module dump name)
  set(opening "<module [^>]*origName=\"${name}\"[^>]*>")
  string(REGEX MATCHALL "${opening}" variants "${dump}")
  string(REGEX MATCH "${opening}.*" module "${dump}")
  string(FIND "${module}" "</module>" end)
  string(SUBSTRING "${module}" 0 ${end} module)
  # A semicolon would split a CMake list.
  string(REPLACE "&apos;" "'" module "${module}")
  string(REPLACE ";" "" module "${module}")

  string(REGEX MATCHALL "<var [^>]* param=\"true\"[^>]*>[^<]*<[^>]*>" parameters "${module}")
  list(TRANSFORM parameters REPLACE "^<var [^>]* name=\"([^\"]*)\"[^<]*" "\\1=")
  list(TRANSFORM parameters REPLACE "<const [^>]*name=\"([^\"]*)\".*" "\\1")
  string(REGEX MATCHALL "<var [^>]* dir=\"input\" pinIndex=" inputs "${module}")
  list(TRANSFORM inputs REPLACE ".* name=\"([^\"]*)\".*" "\\1")

  foreach(result parameters inputs variants)
    set(${result} "${${result}}" PARENT_SCOPE)
  endforeach()
endfunction()

function(_segdrv_read_json_module dump name)
  set(parameters "")
  set(inputs "")
  set(variants "")
  string(JSON modules LENGTH "${dump}" modulesp)
  # A range includes its end, where there is no item and so no match.
  foreach(m RANGE ${modules})
    string(JSON found ERROR_VARIABLE absent GET "${dump}" modulesp ${m} origName)
    if(NOT found STREQUAL name)
      continue()
    endif()
    list(APPEND variants ${name})
    string(JSON statements GET "${dump}" modulesp ${m} stmtsp)
    string(JSON count LENGTH "${statements}")
    foreach(s RANGE ${count})
      string(JSON statement ERROR_VARIABLE absent GET "${statements}" ${s})
      foreach(field name varType direction)
        string(JSON its_${field} ERROR_VARIABLE absent GET "${statement}" ${field})
      endforeach()
      if(its_varType STREQUAL "GPARAM")
        string(JSON constant ERROR_VARIABLE absent GET "${statement}" valuep 0 name)
        list(APPEND parameters "${its_name}=${constant}")
      elseif(its_direction STREQUAL "INPUT")
        list(APPEND inputs ${its_name})
      endif()
    endforeach()
  endforeach()

  foreach(result parameters inputs variants)
    set(${result} "${${result}}" PARENT_SCOPE)
  endforeach()
endfunction()

# Sets `dump` to the elaborated design, and `format` to xml or json. An old Verilator writes only
# the first, and a new one only the second.
function(_segdrv_elaborate top module folders scratch)
  if(NOT VERILATOR_BIN)
    set(VERILATOR_BIN verilator)
  endif()
  set(xml_options --xml-only --xml-output)
  set(json_options --json-only --json-only-output)
  list(TRANSFORM folders PREPEND "-y;")
  file(MAKE_DIRECTORY ${scratch})

  set(complaints "")
  foreach(format xml json)
    set(file ${scratch}/${module}.${format})
    file(REMOVE ${file})
    execute_process(COMMAND ${VERILATOR_BIN} ${${format}_options} ${file} --Mdir ${scratch}
                            -Wno-fatal -Wno-lint -Wno-style ${folders} --top-module ${module} ${top}
                    RESULT_VARIABLE status OUTPUT_VARIABLE log ERROR_VARIABLE log)
    if(status EQUAL 0 AND EXISTS ${file})
      file(READ ${file} dump)
      set(dump "${dump}" PARENT_SCOPE)
      set(format ${format} PARENT_SCOPE)
      return()
    endif()
    string(APPEND complaints "\nAsked for ${format}, it ended with: ${status}\n${log}")
  endforeach()
  message(FATAL_ERROR "Cannot read ${top}: Verilator failed.${complaints}")
endfunction()

# Turns each NAME=6'hc of `parameters` into NAME=12.
function(_segdrv_parameters_in_decimal top)
  set(decimal "")
  foreach(parameter IN LISTS parameters)
    set(value -1)
    if(parameter MATCHES "^([A-Za-z_0-9]+)=([0-9]+)'(s?)h([0-9a-f]+)$")
      set(name ${CMAKE_MATCH_1})
      set(bits 31)
      if(CMAKE_MATCH_3 AND CMAKE_MATCH_2 LESS 32)
        math(EXPR bits "${CMAKE_MATCH_2} - 1")
      endif()
      math(EXPR value "0x${CMAKE_MATCH_4}")
      math(EXPR excess "${value} >> ${bits}")
    endif()
    if(value LESS 0 OR excess)
      message(FATAL_ERROR "Cannot read ${top}: ${parameter} is not a whole number from 0 to 2^31-1.")
    endif()
    list(APPEND decimal ${name}=${value})
  endforeach()
  set(parameters "${decimal}" PARENT_SCOPE)
endfunction()

# segdrv_read_top(PREFIX TOP.v SCRATCH_FOLDER): modules are looked up beside TOP.v, and its core is
# segdrv_core. In a family's folder, FAMILY/ with segdrv_FAMILY_core.v in it, that is the core, and
# modules are looked up in the folder above too. It sets
#   PREFIX_parameters  NAME=VALUE for each parameter of its core, defaults included. CLK_HZ
#                      and SDA_HOLD_NS are left out: they are the user's choice, not the part's.
#   PREFIX_inputs      the names of the top's input ports.
function(segdrv_read_top prefix top scratch)
  cmake_path(GET top STEM module)
  cmake_path(GET top PARENT_PATH folders)
  cmake_path(GET folders FILENAME family)
  set(core segdrv_core)
  if(EXISTS ${folders}/segdrv_${family}_core.v)
    set(core segdrv_${family}_core)
    list(APPEND folders ${folders}/..)
  endif()
  _segdrv_elaborate(${top} ${module} "${folders}" ${scratch})

  cmake_language(CALL _segdrv_read_${format}_module "${dump}" ${module})
  if(NOT inputs)
    message(FATAL_ERROR "Cannot read ${top}: Verilator's ${format} shows no input of ${module}.")
  endif()
  set(${prefix}_inputs ${inputs} PARENT_SCOPE)
  list(FILTER parameters INCLUDE REGEX "^CLK_HZ=")
  _segdrv_parameters_in_decimal(${top})
  set(clock "${parameters}")

  cmake_language(CALL _segdrv_read_${format}_module "${dump}" ${core})
  list(LENGTH variants count)
  if(NOT count EQUAL 1)
    message(FATAL_ERROR "Cannot read ${top}: it must hold one ${core}, and holds ${count}.")
  endif()
  _segdrv_parameters_in_decimal(${top})
  if(NOT clock OR NOT clock IN_LIST parameters)
    message(FATAL_ERROR "Cannot read ${top}: it must pass its own CLK_HZ on to ${core}.")
  endif()
  list(REMOVE_ITEM parameters ${clock} SDA_HOLD_NS=0)
  if(parameters MATCHES "(^|;)SDA_HOLD_NS=")
    message(FATAL_ERROR "Cannot read ${top}: its SDA_HOLD_NS must be 0 unless the user sets it.")
  endif()
  set(${prefix}_parameters ${parameters} PARENT_SCOPE)
endfunction()

if(CMAKE_SCRIPT_MODE_FILE STREQUAL CMAKE_CURRENT_LIST_FILE)
  if(NOT TOP OR NOT SCRATCH OR NOT PRINT MATCHES "^(parameters|inputs)$")
    message(FATAL_ERROR "Give -DTOP=FILE.v -DSCRATCH=FOLDER -DPRINT=parameters|inputs before -P.")
  endif()
  cmake_path(ABSOLUTE_PATH TOP)
  segdrv_read_top(top ${TOP} ${SCRATCH})
  list(JOIN top_${PRINT} "\n" lines)
  execute_process(COMMAND ${CMAKE_COMMAND} -E echo "${lines}" COMMAND_ERROR_IS_FATAL ANY)
endif()
