add_subdirectory(coverage)
add_subdirectory(mutation)
