include(verilate.cmake)

add_library(segdrv_verilator_runtime STATIC ${VERILATOR_ROOT}/include/verilated.cpp
                                            ${VERILATOR_ROOT}/include/verilated_threads.cpp)
target_include_directories(segdrv_verilator_runtime SYSTEM PUBLIC
                           $<BUILD_INTERFACE:${VERILATOR_ROOT}/include>
                           $<BUILD_INTERFACE:${VERILATOR_ROOT}/include/vltstd>)
# Little of the runtime is on the path of a clock, and optimising it is slow.
target_compile_options(segdrv_verilator_runtime PRIVATE -w -Og -fno-sanitize=all)
target_link_libraries(segdrv_verilator_runtime PUBLIC ${VERILATOR_MT_CFLAGS})
set_target_properties(segdrv_verilator_runtime PROPERTIES UNITY_BUILD ON)
