file(GLOB sources CONFIGURE_DEPENDS *.cpp help/*.cpp)
# The linker keeps the first copy of an inline function that it meets, so the fast units lead.
set(fast edges streams captures traffic)
list(TRANSFORM fast REPLACE ".+" "$<TARGET_OBJECTS:segdrv_\\0>")
add_executable(segdrv_program ${sources})
set_target_properties(segdrv_program PROPERTIES OUTPUT_NAME segdrv
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_definitions(segdrv_program PRIVATE SEGDRV_VERSION="${PROJECT_VERSION}")
target_link_libraries(segdrv_program PRIVATE ${fast} CLI11::CLI11 segdrv_tools)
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
