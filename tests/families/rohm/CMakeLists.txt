add_subdirectory(behaviour)
