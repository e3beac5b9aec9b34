# For plugins with vector code. SSSE3 alone is too rare to be worth compiling for.
add_library(plugin_simd INTERFACE)
target_link_libraries(plugin_simd INTERFACE hwy::hwy)
target_compile_definitions(plugin_simd INTERFACE "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_AVX3_DL)"
                           HWY_COMPILE_ALL_ATTAINABLE)
