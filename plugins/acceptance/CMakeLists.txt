tabusa_add_bundled_plugin(acceptance plugin_simd)

# Highway includes this file once for each set of vector instructions.
set_source_files_properties(exponentials.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
