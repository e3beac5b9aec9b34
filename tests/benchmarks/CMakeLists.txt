# The baseline gets every advantage: it is built for this very machine.
add_executable(yardstick EXCLUDE_FROM_ALL yardstick.cpp)
target_compile_options(yardstick PRIVATE -O3 -march=native -ffp-contract=fast -fno-PIC)
set_target_properties(yardstick PROPERTIES POSITION_INDEPENDENT_CODE OFF)
target_link_options(yardstick PRIVATE -no-pie)

get_property(plugins GLOBAL PROPERTY TABUSA_BUNDLED_PLUGINS)
add_custom_target(benchmarks)
add_dependencies(benchmarks yardstick tabusa ${plugins})
