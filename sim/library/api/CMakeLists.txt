# The public targets. They pass no flag, inner header or third-party library on to their users.
add_library(segdrv_api STATIC
            c_api.cpp display.cpp expectation.cpp other_targets.cpp settings.cpp transfer_log.cpp)
target_include_directories(segdrv_api PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_compile_definitions(segdrv_api PRIVATE SEGDRV_VERSION="${PROJECT_VERSION}")
target_link_libraries(segdrv_api PRIVATE segdrv_sim)
segdrv_compiler_warnings(segdrv_api)

# A project that enables only C links with the C compiler, which leaves out the C++ runtime.
# It has to follow every archive, so it hangs on the two that all others use.
set(runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(REMOVE_ITEM runtime ${CMAKE_C_IMPLICIT_LINK_LIBRARIES})
list(REMOVE_DUPLICATES runtime)
foreach(library IN LISTS runtime)
  target_link_libraries(segdrv_sim INTERFACE $<$<LINK_LANGUAGE:C>:${library}>)
  target_link_libraries(segdrv_golden INTERFACE $<$<LINK_LANGUAGE:C>:${library}>)
endforeach()

if(SEGDRV_WITH_RTL)
  add_library(segdrv_lockstep STATIC lockstep.cpp)
  target_link_libraries(segdrv_lockstep PUBLIC segdrv_api PRIVATE segdrv_verilated)
  target_link_options(segdrv_lockstep INTERFACE "LINKER:-u,$<$<PLATFORM_ID:Darwin>:_>segdrv_lockstep")
  segdrv_compiler_warnings(segdrv_lockstep)
  add_library(segdrv::lockstep ALIAS segdrv_lockstep)
endif()
add_library(segdrv::segdrv ALIAS segdrv_api)
add_library(segdrv::golden ALIAS segdrv_golden)
