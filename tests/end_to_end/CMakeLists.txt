tabusa_add_tests(end_to_end nlohmann_json::nlohmann_json Boost::headers)

add_library(plugin_troublesome MODULE plugin/troublesome.cpp)
target_link_libraries(plugin_troublesome PRIVATE tabusa::sdk)
set_target_properties(plugin_troublesome PROPERTIES PREFIX "" OUTPUT_NAME troublesome
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/end_to_end/plugins)
add_dependencies(test_end_to_end tabusa plugin_troublesome)

add_library(plugin_fatal MODULE plugin/fatal.c)
set_target_properties(plugin_fatal PROPERTIES PREFIX "" OUTPUT_NAME fatal
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/end_to_end/plugins/fatal)
add_dependencies(test_end_to_end plugin_fatal)
