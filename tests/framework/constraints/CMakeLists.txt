foreach(name samples own_integers)
  add_library(constraints_${name} MODULE plugins/${name}.cpp)
  target_link_libraries(constraints_${name} PRIVATE tabusa::sdk)
  target_compile_options(constraints_${name} PRIVATE -O1)
  set_target_properties(constraints_${name} PROPERTIES PREFIX "" OUTPUT_NAME ${name}
                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/constraint-plugins)
endforeach()

tabusa_add_tests(constraints tabusa_host nlohmann_json::nlohmann_json)
add_dependencies(test_constraints constraints_samples constraints_own_integers)
