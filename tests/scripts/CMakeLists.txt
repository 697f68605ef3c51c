# Tests of scripts/, each file a CTest test. The build itself never needs Python.
file(GLOB suites CONFIGURE_DEPENDS *_test.py)
foreach(suite IN LISTS suites)
  cmake_path(GET suite STEM module)
  string(REGEX REPLACE "_test$" "" name ${module})
  add_test(NAME scripts:${name} COMMAND python3 -B -m unittest ${module}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  # Python 3.11 passes a file in which it finds no test.
  set_tests_properties(scripts:${name} PROPERTIES TIMEOUT 600 FAIL_REGULAR_EXPRESSION "Ran 0 tests"
                       ENVIRONMENT PYTHONPATH=${PROJECT_SOURCE_DIR}/scripts/lib)
endforeach()
