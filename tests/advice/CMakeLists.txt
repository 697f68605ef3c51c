# What a family's test needs to score the advice.
add_library(segdrv_test_advice STATIC claims.cpp firmware.cpp mistakes.cpp oracle.cpp score.cpp)
target_link_libraries(segdrv_test_advice PUBLIC segdrv_test_golden_run)
segdrv_compiler_warnings(segdrv_test_advice)
