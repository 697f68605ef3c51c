add_subdirectory(holtek)
add_subdirectory(rohm)
