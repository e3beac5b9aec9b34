add_library(stage_test_plugin MODULE plugin/plain.cpp)
add_library(stage_test_directors MODULE plugin/directors.cpp)
tabusa_add_tests(stages tabusa_stages tabusa_executors)

foreach(plugin stage_test_plugin stage_test_directors)
  target_link_libraries(${plugin} PRIVATE plugin_stages_code)
  target_compile_options(${plugin} PRIVATE -O1)
  set_target_properties(${plugin} PROPERTIES PREFIX ""
                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/stage-plugins)
  add_dependencies(test_stages ${plugin})
endforeach()
