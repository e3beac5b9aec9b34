find_package(GTest REQUIRED)
include(GoogleTest)

# The program test_<name>, from the sources in this folder; the other arguments are what it links.
function(tabusa_add_tests name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(test_${name})
  tabusa_add_sources(test_${name} ${sources})
  target_link_libraries(test_${name} PRIVATE test_support GTest::gmock GTest::gtest_main ${ARGN})
  # Optimising the tests themselves would cost more time than it saves.
  target_compile_options(test_${name} PRIVATE -O0)
  set_target_properties(test_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  gtest_discover_tests(test_${name} TEST_PREFIX ${name}. DISCOVERY_MODE PRE_TEST
                       DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT 600)
endfunction()

# Where the tests that require the fixture `installed` find the installed tree.
set(TABUSA_TEST_PREFIX "${PROJECT_BINARY_DIR}/tests/installed and moved")

file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt framework/*/CMakeLists.txt plugins/*/CMakeLists.txt)
foreach(list IN LISTS lists)
  cmake_path(GET list PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
