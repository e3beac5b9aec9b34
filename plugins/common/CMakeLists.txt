# For plugins with vector code. SSSE3 alone is too rare to be worth compiling for. The kernels keep
# vectors in arrays and classes, which SVE's have no fixed size for, so Arm uses NEON.
add_library(plugin_simd INTERFACE)
target_link_libraries(plugin_simd INTERFACE hwy::hwy)
target_compile_definitions(plugin_simd INTERFACE HWY_COMPILE_ALL_ATTAINABLE
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_AVX3_DL|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")

add_library(plugin_exponentials STATIC exponentials.cpp)
target_include_directories(plugin_exponentials PUBLIC ${PROJECT_SOURCE_DIR}/plugins)
target_link_libraries(plugin_exponentials PUBLIC tabusa::sdk plugin_simd)
