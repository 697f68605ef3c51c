add_subdirectory(coverage)
add_subdirectory(mutation)
add_subdirectory(tops)
