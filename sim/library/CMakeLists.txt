add_subdirectory(api)
add_subdirectory(arduino)
add_subdirectory(dpi)
