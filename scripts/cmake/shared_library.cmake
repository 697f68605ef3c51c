# libsegdrv.so and its twin in lockstep. Both are linked from the objects of the static libraries.

# segdrv_position_independent(TARGET...): lets those static libraries, and all of ours that they
# link, go into a shared object.
function(segdrv_position_independent)
  foreach(target IN LISTS ARGN)
    get_target_property(seen ${target} SEGDRV_POSITION_INDEPENDENT)
    if(seen)
      continue()
    endif()
    set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON
                                               SEGDRV_POSITION_INDEPENDENT ON)
    # Without this, -fPIC keeps GCC from inlining any function that another file could call.
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
    # So the linker can leave out what only the program calls, though it shares an object file.
    target_compile_options(${target} PRIVATE -ffunction-sections -fdata-sections)
    get_property(links TARGET ${target} PROPERTY LINK_LIBRARIES)
    string(REGEX MATCHALL "segdrv_[a-z_]+" ours "${links}")
    get_property(units TARGET ${target} PROPERTY SEGDRV_UNITS)
    segdrv_position_independent(${ours} ${units})
  endforeach()
endfunction()

# segdrv_shared_library(NAME FILE_NAME LIBRARY...): segdrv::NAME, with the whole of each LIBRARY.
function(segdrv_shared_library name file_name)
  set(target segdrv_${name})
  set(api ${PROJECT_SOURCE_DIR}/sim/library/api)
  list(TRANSFORM ARGN REPLACE ".+" "$<TARGET_OBJECTS:\\0>" OUTPUT_VARIABLE objects)
  add_library(${target} SHARED ${objects})
  add_library(segdrv::${name} ALIAS ${target})
  target_link_libraries(${target} PRIVATE ${ARGN})
  target_include_directories(${target} INTERFACE $<BUILD_INTERFACE:${api}/include>)
  target_link_options(${target} PRIVATE LINKER:--version-script=${api}/exports.map
                      LINKER:--gc-sections $<$<CXX_COMPILER_ID:GNU>:LINKER:--no-undefined>)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${file_name} LINKER_LANGUAGE CXX
                        VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
                        LINK_DEPENDS ${api}/exports.map)
  if(NOT SEGDRV_INSTALL)
    set_target_properties(${target} PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
  set(shared_libraries ${shared_libraries} ${name} PARENT_SCOPE)
endfunction()

set(contents segdrv_api segdrv_dpi)
segdrv_position_independent(${contents} segdrv_arduino segdrv_sketch_main)
if(SEGDRV_WITH_RTL)
  segdrv_position_independent(segdrv_lockstep)
endif()

# The list of exports is in a form that only ELF linkers read.
set(shared_libraries "")
if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
  segdrv_shared_library(shared segdrv ${contents})
  if(SEGDRV_WITH_RTL)
    segdrv_shared_library(shared_lockstep segdrv-lockstep ${contents} segdrv_lockstep)
  endif()
endif()
