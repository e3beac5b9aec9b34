tabusa_add_tests(stages tabusa_stages tabusa_executors)

foreach(name plain directors)
  add_library(stage_test_${name} MODULE plugin/${name}.cpp)
  target_link_libraries(stage_test_${name} PRIVATE plugin_stages_code)
  target_compile_options(stage_test_${name} PRIVATE -O1)
  set_target_properties(stage_test_${name} PROPERTIES PREFIX ""
                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/stage-plugins)
  add_dependencies(test_stages stage_test_${name})
endforeach()
