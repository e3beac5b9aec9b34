tabusa_add_tests(qap_kernels plugin_qap_code)
# The plain references do most of the work here.
target_compile_options(test_qap_kernels PRIVATE -O1)
