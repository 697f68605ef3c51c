# export_driver(PREFIX GLASS PART): the header PREFIX.h, written by the program.
function(export_driver prefix glass part)
  add_custom_command(OUTPUT ${prefix}.h VERBATIM DEPENDS segdrv_program ${ARGN}
    COMMAND segdrv_program glass export ${glass} --chip ${part} --prefix ${prefix} > ${prefix}.h)
  set(drivers ${drivers} ${prefix}.h PARENT_SCOPE)
endfunction()

export_driver(cgdk2 cgdk2 bu9797fuv)
export_driver(featherwing featherwing bu9796amuv)
export_driver(gdc03849 gdc03849 tm1621)
export_driver(gdc04212 gdc04212 bu97941fv)
export_driver(lumex lcd-s401m16kr bu9795afv)
export_driver(pdc pdc-6x1 ht1621b)
export_driver(sonoff sonoff-elite tm1621)
export_driver(teatime teatime bu9796afs)
export_driver(vim vim-878 bu9795akv)
foreach(name awkward meter sixteen)
  set(file ${CMAKE_CURRENT_SOURCE_DIR}/${name}.toml)
  export_driver(${name} ${file} bu9795akv ${file})
endforeach()

segdrv_test(mapping SOURCES *.cpp USES segdrv_tools segdrv_test_program drivers_in_c)

add_library(drivers_in_c OBJECT drivers.c ${drivers})
target_include_directories(drivers_in_c PUBLIC ${CMAKE_CURRENT_BINARY_DIR})
set_target_properties(drivers_in_c PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF UNITY_BUILD OFF)
target_compile_options(drivers_in_c PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wundef -Werror)
