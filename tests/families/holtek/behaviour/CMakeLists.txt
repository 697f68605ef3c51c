segdrv_test(holtek SOURCES *.cpp USES segdrv_verilated segdrv_test_golden_run segdrv_test_program
                                      nlohmann_json::nlohmann_json)
