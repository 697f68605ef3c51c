add_subdirectory(capture)

segdrv_test(sources SOURCES random/*_test.cpp script/*.cpp USES segdrv_tools)

add_executable(verify_closure EXCLUDE_FROM_ALL random/closure.cpp)
target_link_libraries(verify_closure PRIVATE segdrv_tools)
target_compile_options(verify_closure PRIVATE -O0)
segdrv_compiler_warnings(verify_closure)
