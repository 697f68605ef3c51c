segdrv_test(commands SOURCES *.cpp USES segdrv_sim segdrv_test_program nlohmann_json::nlohmann_json)

add_test(NAME run_alone COMMAND segdrv_run run ${PROJECT_SOURCE_DIR}/tests/traffic/cgdk2-stock.seg)
set_tests_properties(run_alone PROPERTIES PASS_REGULAR_EXPRESSION "24.4 31.2.*PASS.*RTL and model agree")
