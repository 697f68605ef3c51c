segdrv_verilate_cores(segdrv_core_models Vcore ${CMAKE_CURRENT_LIST_DIR}/segdrv_probe.v segdrv_bu*.v)
