# An ordinary program for `segdrv exec` to run, hardened as Debian's are, and a static one.
add_executable(exec_probe probe.c)
target_compile_options(exec_probe PRIVATE -O1 -U_FORTIFY_SOURCE -D_FORTIFY_SOURCE=2)
target_compile_definitions(exec_probe PRIVATE _GNU_SOURCE)
target_link_libraries(exec_probe PRIVATE Threads::Threads)
segdrv_compiler_warnings(exec_probe)

add_executable(exec_static static.c)
target_compile_options(exec_static PRIVATE -fno-sanitize=all)
target_link_options(exec_static PRIVATE -static -fno-sanitize=all)

segdrv_test(exec SOURCES *.cpp USES segdrv_test_program nlohmann_json::nlohmann_json)
add_dependencies(test_exec exec_probe exec_static)
target_compile_definitions(test_exec PRIVATE PROBES="${CMAKE_CURRENT_BINARY_DIR}")
