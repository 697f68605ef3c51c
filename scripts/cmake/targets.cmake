# segdrv_compiler_warnings(TARGET): the project's compiler warnings.
function(segdrv_compiler_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion
                         -Wno-sign-conversion -Wno-missing-field-initializers
                         $<$<BOOL:${SEGDRV_WERROR}>:-Werror>)
endfunction()

# _segdrv_glob(OUT PATTERN...): a name without a * must exist, so that a rename cannot go unnoticed.
function(_segdrv_glob out)
  set(files "")
  foreach(pattern IN LISTS ARGN)
    file(GLOB found CONFIGURE_DEPENDS ${pattern})
    if(NOT found AND NOT pattern MATCHES "[*]")
      message(FATAL_ERROR "There is no ${pattern}")
    endif()
    list(APPEND files ${found})
  endforeach()
  set(${out} ${files} PARENT_SCOPE)
endfunction()

# segdrv_library(NAME [SOURCES PATTERN...] [USES ...] [PRIVATE_USES ...]): the static library
# segdrv_NAME. A new file that fits a pattern joins it.
function(segdrv_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;USES;PRIVATE_USES")
  _segdrv_glob(sources ${arg_SOURCES})
  add_library(segdrv_${name} STATIC ${sources})
  target_include_directories(segdrv_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_link_libraries(segdrv_${name} PUBLIC ${arg_USES} PRIVATE ${arg_PRIVATE_USES})
  segdrv_compiler_warnings(segdrv_${name})
endfunction()

# segdrv_unit(NAME IN LIBRARY SOURCES PATTERN... [EXCEPT PATTERN...] [RELEASE FLAG...] [DEBUG FLAG...]):
# segdrv_NAME, a part of segdrv_LIBRARY with flags of its own. A unity build compiles it as one file.
function(segdrv_unit name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "IN" "SOURCES;EXCEPT;RELEASE;DEBUG")
  _segdrv_glob(sources ${arg_SOURCES})
  _segdrv_glob(exceptions ${arg_EXCEPT})
  list(REMOVE_ITEM sources ${exceptions})
  add_library(segdrv_${name} OBJECT ${sources})
  get_target_property(uses segdrv_${arg_IN} LINK_LIBRARIES)
  target_include_directories(segdrv_${name} PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(segdrv_${name} PRIVATE ${uses})
  target_compile_options(segdrv_${name} PRIVATE "$<$<CONFIG:Release>:${arg_RELEASE}>"
                                                "$<$<CONFIG:Debug>:${arg_DEBUG}>")
  segdrv_compiler_warnings(segdrv_${name})
  target_sources(segdrv_${arg_IN} PRIVATE $<TARGET_OBJECTS:segdrv_${name}>)
  set_property(TARGET segdrv_${arg_IN} APPEND PROPERTY SEGDRV_UNITS segdrv_${name})
endfunction()
