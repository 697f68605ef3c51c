segdrv_test(api SOURCES *.cpp
            USES segdrv::segdrv segdrv::golden Threads::Threads)

add_subdirectory(${PROJECT_SOURCE_DIR}/sim/examples/c-driver example)
segdrv_compiler_warnings(clock_test)
