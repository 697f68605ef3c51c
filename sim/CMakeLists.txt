# A folder includes only those before it in layers.txt. scripts/lint checks that.
file(STRINGS layers.txt layers)
if(NOT SEGDRV_BUILD_PROGRAM)
  list(REMOVE_ITEM layers tools commands)
endif()
foreach(layer IN LISTS layers)
  add_subdirectory(${layer})
endforeach()

# These run on every edge or clock. The pins are structs of bytes, and reading one as a word just after
# a byte of it was written stalls the processor, so GCC must not merge those reads.
foreach(name golden bus devices warnings families random coverage)
  if(TARGET segdrv_${name})
    target_compile_options(segdrv_${name} PRIVATE
                           "$<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU>>:-O3;-fno-tree-vectorize>")
  endif()
endforeach()
