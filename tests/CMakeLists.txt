find_package(Catch2 REQUIRED)
include(Catch)

add_subdirectory(support)

# Catch2 v2 would pass a case whose name CTest has mangled, without running it.
if(Catch2_VERSION VERSION_LESS 3)
  set(must_run --warn NoTests)
endif()

# segdrv_test(NAME SOURCES PATTERN... USES ...): the Catch2 suite test_NAME, each case a CTest test.
function(segdrv_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;USES")
  file(GLOB sources CONFIGURE_DEPENDS ${arg_SOURCES})
  add_executable(test_${name} ${sources})
  target_link_libraries(test_${name} PRIVATE segdrv_test_support ${arg_USES})
  segdrv_compiler_warnings(test_${name})
  target_precompile_headers(test_${name} REUSE_FROM segdrv_test_headers)
  catch_discover_tests(test_${name} TEST_PREFIX "${name}:" EXTRA_ARGS ${must_run}
                       PROPERTIES TIMEOUT 600)
endfunction()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite IN LISTS suites)
  cmake_path(GET suite PARENT_PATH folder)
  if(NOT folder MATCHES "/support$")
    add_subdirectory(${folder})
  endif()
endforeach()
