# A folder includes only those before it in layers.txt. scripts/lint checks that.
#
# Each compilation spends seconds on the standard library, so the sources are gathered in a few units,
# by how fast they must run. Ninja starts them in this order: keep the long ones first.

segdrv_library(sim USES segdrv_golden fmt::fmt
               PRIVATE_USES tomlplusplus::tomlplusplus $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
if(SEGDRV_BUILD_PROGRAM)
  # What only the program needs: for its command `run`, and for the others.
  segdrv_library(runner USES segdrv_sim segdrv_verilated
                 PRIVATE_USES CLI11::CLI11 PkgConfig::libzip pugixml::pugixml Threads::Threads)
  segdrv_library(tools USES segdrv_runner PRIVATE_USES nlohmann_json::nlohmann_json Threads::Threads)
endif()

# The pins are structs of bytes, and reading one as a word just after a byte of it was written stalls
# the processor, so GCC must not merge those reads.
set(for_edges -O3 $<$<CXX_COMPILER_ID:GNU>:-fno-tree-vectorize>)

# Files that must be faster than the rest of their folder, and files that need not be as fast.
set(metering observers/glass/frame.cpp observers/glass/meter.cpp)
set(text_handling base/json.cpp base/line_reader.cpp base/numbers.cpp base/spool.cpp base/text.cpp
                  base/unicode.cpp observers/glass/font.cpp observers/glass/glass.cpp)
set(run_once observers/advice/*slip*.cpp observers/advice/trials.cpp observers/warnings/advice.cpp
             observers/warnings/cures.cpp observers/warnings/why_dark.cpp families/*/*slips.cpp
             families/*/specs.cpp session/setup.cpp reports/junit_*.cpp)
set(solving tools/mapping/learn/digit_solver.cpp)
set(replaying tools/run/capture_player.cpp)
set(choosing sources/capture/channel_*.cpp sources/capture/foreign_files.cpp
             sources/capture/formats.cpp sources/capture/bus_finder.cpp)
set(listing observers/coverage/*bins.cpp families/*/verify/bins.cpp sources/random/shrink.cpp)

if(SEGDRV_BUILD_PROGRAM)
  segdrv_unit(mapping IN tools RELEASE -Og EXCEPT ${solving}
              SOURCES tools/mapping/*.cpp tools/mapping/*/*.cpp)
  segdrv_unit(actions IN tools RELEASE -Og DEBUG -O0
              SOURCES tools/hardware/*/*.cpp tools/linux/*.cpp tools/verify/*.cpp
                      families/*/rulings/*.cpp ${listing})
  segdrv_unit(front IN runner RELEASE -Og DEBUG -O0 EXCEPT ${replaying}
              SOURCES commands/program.cpp commands/run_command.cpp commands/help/words.cpp
                      tools/run/*.cpp reports/artwork/*.cpp ${choosing})
endif()
segdrv_unit(streams IN sim EXCEPT ${run_once}
            SOURCES sources/script/*.cpp observers/trace/*.cpp session/*.cpp reports/*.cpp ${text_handling})
segdrv_unit(setup IN sim RELEASE -Og EXCEPT ${metering} ${text_handling}
            SOURCES base/*.cpp observers/glass/*.cpp ${run_once})
segdrv_unit(edges IN sim RELEASE ${for_edges} EXCEPT ${run_once}
            SOURCES part/*.cpp bus/*.cpp devices/*.cpp observers/advice/*.cpp observers/supply/*.cpp
                    observers/warnings/*.cpp families/catalogue.cpp families/*/*.cpp ${metering})
target_compile_options(segdrv_golden PRIVATE "$<$<CONFIG:Release>:${for_edges}>")

file(GLOB glasses CONFIGURE_DEPENDS observers/glass/glasses/*.toml)
segdrv_embed(segdrv_setup glasses.inc ${glasses})
# The page, its style, then its scripts in the order that they run.
set(page page.html style.css event_list.js plots.js ram_table.js main.js)
list(TRANSFORM page PREPEND reports/html/)
segdrv_embed(segdrv_streams html.inc ${page})

if(SEGDRV_BUILD_PROGRAM)
  segdrv_unit(captures IN runner EXCEPT ${choosing} SOURCES sources/capture/*.cpp ${replaying})
  segdrv_unit(traffic IN tools RELEASE ${for_edges} EXCEPT ${listing}
              SOURCES sources/random/*.cpp observers/coverage/*.cpp families/verifiers.cpp
                      families/*/verify/*.cpp ${solving})

  set(from tools/mapping)
  segdrv_embed(segdrv_mapping answers.inc
               ${from}/patterns/answers.html ${from}/patterns/answers.css ${from}/patterns/answers.js)
  segdrv_embed(segdrv_mapping driver.inc ${from}/export/driver.h.in ${from}/export/driver_text.h.in)
  add_subdirectory(commands)
  add_subdirectory(tools/linux)
endif()
if(SEGDRV_WITH_RTL)
  add_subdirectory(devices/verilated)
  add_subdirectory(families)
endif()
add_subdirectory(library)
