tabusa_add_bundled_plugin(qap plugin_simd fmt::fmt)

# The kernels' integer sums may wrap on the way to a result that fits.
file(GLOB kernels CONFIGURE_DEPENDS kernels/*.cpp)
set_source_files_properties(${kernels} PROPERTIES COMPILE_OPTIONS -fwrapv)

# Highway includes this file once for each instruction set.
set_source_files_properties(matching/passes.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
