segdrv_library(commands SOURCES exec/*.cpp run/*.cpp send/*.cpp
               USES segdrv_artwork segdrv_capture segdrv_random segdrv_reports segdrv_verilated)

segdrv_library(verify SOURCES verify/*.cpp USES segdrv_random segdrv_reports
               PRIVATE_USES nlohmann_json::nlohmann_json Threads::Threads)

segdrv_library(rulings SOURCES rulings/*.cpp USES segdrv_commands
               PRIVATE_USES nlohmann_json::nlohmann_json)

add_subdirectory(glass)

file(GLOB sources CONFIGURE_DEPENDS *.cpp help/*.cpp)
add_executable(segdrv_program ${sources})
set_target_properties(segdrv_program PROPERTIES OUTPUT_NAME segdrv
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_definitions(segdrv_program PRIVATE SEGDRV_VERSION="${PROJECT_VERSION}")
target_link_libraries(segdrv_program PRIVATE CLI11::CLI11 segdrv_mapping segdrv_commands segdrv_rulings
                                             segdrv_verify)
segdrv_compiler_warnings(segdrv_program)
add_subdirectory(exec)

segdrv_embed(segdrv_program completion.inc ${CMAKE_CURRENT_SOURCE_DIR}/help/completion.bash.in)
if(NOT CMAKE_CROSSCOMPILING)
  add_custom_command(TARGET segdrv_program POST_BUILD WORKING_DIRECTORY ${PROJECT_BINARY_DIR}
                     COMMAND segdrv_program help --man > segdrv.1
                     COMMAND segdrv_program help --bash > segdrv.bash)
endif()

# Nothing in these is hot, and optimising CLI11 or the JSON parser is slow. But in a release they need
# -Og, since the linker gives their copies of the standard library's templates to the hot code too.
foreach(name program rulings verify)
  target_compile_options(segdrv_${name} PRIVATE $<IF:$<CONFIG:Release>,-Og,-O0>)
endforeach()
