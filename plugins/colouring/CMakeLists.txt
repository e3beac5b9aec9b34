tabusa_add_bundled_plugin(colouring plugin_simd)

# Highway includes this file once for each set of vector instructions.
set_source_files_properties(kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
