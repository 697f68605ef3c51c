include(verilate.cmake)

add_library(segdrv_verilator_runtime STATIC ${VERILATOR_ROOT}/include/verilated.cpp
                                            ${VERILATOR_ROOT}/include/verilated_threads.cpp)
target_include_directories(segdrv_verilator_runtime SYSTEM PUBLIC
                           $<BUILD_INTERFACE:${VERILATOR_ROOT}/include>
                           $<BUILD_INTERFACE:${VERILATOR_ROOT}/include/vltstd>)
# Little of the runtime is on the path of a clock, and optimising it is slow.
target_compile_options(segdrv_verilator_runtime PRIVATE -w -O1 -fno-sanitize=all)
target_link_libraries(segdrv_verilator_runtime PUBLIC ${VERILATOR_MT_CFLAGS})
set_target_properties(segdrv_verilator_runtime PROPERTIES UNITY_BUILD ON)

segdrv_verilate_cores(segdrv_core_models Vcore)
# A model is many one-byte registers. GCC would pack them into wider words and carry them across
# branches, which takes 60% longer than loading each where it is used.
set(bytewise -fno-tree-vectorize -fno-store-merging -fno-tree-pre -fno-code-hoisting)
target_compile_options(segdrv_core_models PRIVATE
                       "$<$<CONFIG:Release>:-O3;$<$<CXX_COMPILER_ID:GNU>:${bytewise}>>")

segdrv_library(verilated SOURCES ports.cpp rtl_core.cpp USES segdrv_golden
               PRIVATE_USES segdrv_core_models)
