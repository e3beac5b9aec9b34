tabusa_add_tests(authoring)

add_library(faulty_plugin MODULE faulty/plugin.cpp)
target_link_libraries(faulty_plugin PRIVATE tabusa::sdk)
target_compile_options(faulty_plugin PRIVATE -O0)
set_target_properties(faulty_plugin PROPERTIES PREFIX "" OUTPUT_NAME faulty
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/faulty/build)
add_dependencies(test_authoring faulty_plugin)
