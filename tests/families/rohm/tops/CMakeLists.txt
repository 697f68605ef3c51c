# The tops power up in a random state, as silicon does.
set(random_start --x-initial unique)

segdrv_rtl_parts(parts segdrv_bu*.v)
set(tops "")
foreach(part IN LISTS parts)
  segdrv_verilate(test_top_models Vtop_${part} ${PROJECT_SOURCE_DIR}/rtl/segdrv_${part}.v
                  ARGS ${random_start})
  list(APPEND tops ${part}=Vtop_${part})
endforeach()
segdrv_model_table(test_top_models Vtop ${tops})

segdrv_verilate(test_top_models Vtop_8mhz ${PROJECT_SOURCE_DIR}/rtl/segdrv_bu9796amuv.v
                ARGS -GCLK_HZ=8000000)

# Only the I2C target depends on the clock rate, so the 3-wire parts need no further model.
segdrv_core_parameters(parameters bu9797fuv)
foreach(mhz 8 100)
  segdrv_verilate(test_top_models Vcore_${mhz}mhz ${PROJECT_SOURCE_DIR}/sim/families/rohm/core/segdrv_probe.v
                  ARGS ${parameters} -GCLK_HZ=${mhz}000000)
endforeach()
# These run for some ten million clocks: worth a little optimisation, and no more.
target_compile_options(test_top_models PRIVATE -Og)

segdrv_test(tops SOURCES clock_rate_test.cpp clocked_design.cpp models.cpp tops_test.cpp
            USES test_top_models segdrv_test_wave segdrv_verilated)
