add_subdirectory(rohm)
