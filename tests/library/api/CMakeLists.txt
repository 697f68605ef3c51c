segdrv_test(api SOURCES *.cpp
            USES segdrv::segdrv segdrv::golden segdrv_sim Threads::Threads)

add_subdirectory(${PROJECT_SOURCE_DIR}/sim/examples/c-driver example)
segdrv_compiler_warnings(clock_test)

foreach(example stm32-hal esp-idf)
  add_subdirectory(${PROJECT_SOURCE_DIR}/sim/examples/${example} ${example})
endforeach()
segdrv_compiler_warnings(stm32_hal_test)
segdrv_compiler_warnings(esp_idf_test)
