add_library(stage_test_plugin MODULE plugin/plain.cpp)
target_link_libraries(stage_test_plugin PRIVATE tabusa::sdk)
set_target_properties(stage_test_plugin PROPERTIES PREFIX ""
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/stage-plugins)

tabusa_add_tests(stages tabusa_stages tabusa_executors)
add_dependencies(test_stages stage_test_plugin)
