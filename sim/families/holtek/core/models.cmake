segdrv_verilate_cores(segdrv_core_models Vholtek ${CMAKE_CURRENT_LIST_DIR}/segdrv_holtek_probe.v
                      holtek/segdrv_??1621*.v)
