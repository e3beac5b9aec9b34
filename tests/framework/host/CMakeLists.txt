tabusa_add_tests(host tabusa_host)

# One library for each way in which sample_plugin.c can be built.
foreach(variant SOUND GROWN OLDER NO_ENTRY MISSING_SYMBOL NEWER_ABI NULL_LIBRARY BAD_NAME TWINS)
  string(TOLOWER ${variant} name)
  add_library(sample_${name} MODULE sample_plugin.c)
  target_compile_definitions(sample_${name} PRIVATE ${variant})
  target_link_libraries(sample_${name} PRIVATE tabusa::abi)
  set_target_properties(sample_${name} PROPERTIES PREFIX "" OUTPUT_NAME ${name}
                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/sample_plugins)
  add_dependencies(test_host sample_${name})
endforeach()
