# segdrv_compiler_warnings(TARGET): the project's compiler warnings.
function(segdrv_compiler_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion
                         -Wno-sign-conversion -Wno-missing-field-initializers
                         $<$<BOOL:${SEGDRV_WERROR}>:-Werror>)
endfunction()

# segdrv_library(NAME SOURCES PATTERN... [USES ...] [PRIVATE_USES ...]): the static library
# segdrv_NAME. A new file that fits a pattern joins it.
function(segdrv_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;USES;PRIVATE_USES")
  file(GLOB sources CONFIGURE_DEPENDS ${arg_SOURCES})
  add_library(segdrv_${name} STATIC ${sources})
  target_include_directories(segdrv_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_link_libraries(segdrv_${name} PUBLIC ${arg_USES} PRIVATE ${arg_PRIVATE_USES})
  segdrv_compiler_warnings(segdrv_${name})
endfunction()
