file(GLOB sources CONFIGURE_DEPENDS *.cpp help/*.cpp)
add_executable(segdrv_program ${sources})
set_target_properties(segdrv_program PROPERTIES OUTPUT_NAME segdrv
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_definitions(segdrv_program PRIVATE SEGDRV_VERSION="${PROJECT_VERSION}")
target_link_libraries(segdrv_program PRIVATE CLI11::CLI11 segdrv_linux segdrv_mapping segdrv_rulings
                                             segdrv_verify)
segdrv_compiler_warnings(segdrv_program)
add_dependencies(segdrv_program segdrv_shim)

segdrv_embed(segdrv_program completion.inc ${CMAKE_CURRENT_SOURCE_DIR}/help/completion.bash.in)
if(NOT CMAKE_CROSSCOMPILING)
  add_custom_command(TARGET segdrv_program POST_BUILD WORKING_DIRECTORY ${PROJECT_BINARY_DIR}
                     COMMAND segdrv_program help --man > segdrv.1
                     COMMAND segdrv_program help --bash > segdrv.bash)
endif()

# Optimising CLI11 is slow. For why this is not -O0, see tools/CMakeLists.txt.
target_compile_options(segdrv_program PRIVATE $<IF:$<CONFIG:Release>,-Og,-O0>)
