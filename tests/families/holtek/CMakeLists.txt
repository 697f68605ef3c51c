add_subdirectory(advice)
add_subdirectory(behaviour)
add_subdirectory(golden)
add_subdirectory(verify)
