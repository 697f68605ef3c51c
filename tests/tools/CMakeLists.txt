add_subdirectory(hardware)
add_subdirectory(linux)
add_subdirectory(mapping)
add_subdirectory(verify)
