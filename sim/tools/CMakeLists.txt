segdrv_library(run SOURCES run/*.cpp USES segdrv_artwork segdrv_capture segdrv_reports segdrv_verilated)

segdrv_library(verify SOURCES verify/*.cpp USES segdrv_random segdrv_reports
               PRIVATE_USES nlohmann_json::nlohmann_json Threads::Threads)

add_subdirectory(hardware)
add_subdirectory(linux)
add_subdirectory(mapping)

# Nothing in these is hot, and optimising the JSON parser is slow. But in a release they need -Og,
# since the linker gives their copies of the standard library's templates to the hot code too.
foreach(name rulings verify)
  target_compile_options(segdrv_${name} PRIVATE $<IF:$<CONFIG:Release>,-Og,-O0>)
endforeach()
