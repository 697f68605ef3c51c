add_subdirectory(behaviour)
add_subdirectory(tops)
add_subdirectory(verify)
add_subdirectory(words)
