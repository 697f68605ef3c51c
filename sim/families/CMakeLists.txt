# The families' RTL. ../CMakeLists.txt has the rest of their folders.
file(GLOB families CONFIGURE_DEPENDS */core/models.cmake)
foreach(family IN LISTS families)
  include(${family})
endforeach()
# A model is many one-byte registers. GCC would pack them into wider words and carry them across
# branches, which takes 60% longer than loading each where it is used.
set(bytewise -fno-tree-vectorize -fno-store-merging -fno-tree-pre -fno-code-hoisting)
target_compile_options(segdrv_core_models PRIVATE
                       "$<$<CONFIG:Release>:-O3;$<$<CXX_COMPILER_ID:GNU>:${bytewise}>>")

segdrv_library(verilated SOURCES rtl_core.cpp */core/*.cpp USES segdrv_sim
               PRIVATE_USES segdrv_core_models)
