# A folder includes only those before it in layers.txt. scripts/lint checks that.
file(STRINGS layers.txt layers)
if(NOT SEGDRV_BUILD_PROGRAM)
  list(REMOVE_ITEM layers commands)
endif()
foreach(layer IN LISTS layers)
  add_subdirectory(${layer})
endforeach()

# These do little on each clock, and build in half the time at -O1.
foreach(name script glass warnings session reports api arduino capture commands)
  if(TARGET segdrv_${name})
    target_compile_options(segdrv_${name} PRIVATE $<$<CONFIG:Release>:-O1>)
  endif()
endforeach()
