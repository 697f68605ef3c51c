segdrv_library(reports SOURCES *.cpp USES segdrv_session
               PRIVATE_USES $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

# The page, its style, then its scripts in the order that they run.
set(html_files page.html style.css event_list.js plots.js ram_table.js main.js)
list(TRANSFORM html_files PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/html/)
segdrv_embed(segdrv_reports html.inc ${html_files})

# Only the program reads artwork, so that the library's users need no XML parser.
if(SEGDRV_BUILD_PROGRAM)
  add_subdirectory(artwork)
endif()
