file(GLOB sources CONFIGURE_DEPENDS *_command*.cpp help/*.cpp)
list(FILTER sources EXCLUDE REGEX "/(run_command|words)\\.cpp$")

# The linker keeps the first copy of an inline function that it meets, so the fast units lead.
set(fast edges streams captures)
list(TRANSFORM fast REPLACE ".+" "$<TARGET_OBJECTS:segdrv_\\0>")

add_executable(segdrv_run main_for_run.cpp)
set_target_properties(segdrv_run PROPERTIES OUTPUT_NAME segdrv-run
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(segdrv_run PRIVATE ${fast} segdrv_runner)
segdrv_compiler_warnings(segdrv_run)

add_executable(segdrv_program main.cpp ${sources})
set_target_properties(segdrv_program PROPERTIES OUTPUT_NAME segdrv
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
foreach(target segdrv_front segdrv_program)
  target_compile_definitions(${target} PRIVATE SEGDRV_VERSION="${PROJECT_VERSION}")
endforeach()
target_link_libraries(segdrv_program PRIVATE ${fast} $<TARGET_OBJECTS:segdrv_traffic> CLI11::CLI11
                                             segdrv_tools)
segdrv_compiler_warnings(segdrv_program)
add_dependencies(segdrv_program segdrv_shim)

segdrv_embed(segdrv_program completion.inc ${CMAKE_CURRENT_SOURCE_DIR}/help/completion.bash.in)
if(NOT CMAKE_CROSSCOMPILING)
  add_custom_command(TARGET segdrv_program POST_BUILD WORKING_DIRECTORY ${PROJECT_BINARY_DIR}
                     COMMAND segdrv_program help --man > segdrv.1
                     COMMAND segdrv_program help --bash > segdrv.bash)
endif()

# Optimising CLI11 is slow.
target_compile_options(segdrv_program PRIVATE $<IF:$<CONFIG:Release>,-Og,-O0>)
