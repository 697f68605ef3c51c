segdrv_core_parameters(parameters bu9797fuv)
segdrv_verilate(bare_core Vbare ${PROJECT_SOURCE_DIR}/rtl/segdrv_core.v ARGS ${parameters})

add_executable(bare_loop bare_loop.cpp)
target_link_libraries(bare_loop PRIVATE segdrv_sim bare_core)
segdrv_compiler_warnings(bare_loop)
