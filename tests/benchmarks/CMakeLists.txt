# The baselines get every advantage: they are built for this very machine.
foreach(baseline yardstick tabucol)
  add_executable(${baseline} EXCLUDE_FROM_ALL ${baseline}.cpp)
  target_compile_options(${baseline} PRIVATE -O3 -march=native -ffp-contract=fast -fno-PIC)
  set_target_properties(${baseline} PROPERTIES POSITION_INDEPENDENT_CODE OFF)
  target_link_options(${baseline} PRIVATE -no-pie)
endforeach()

add_library(conflicts_example MODULE ${PROJECT_SOURCE_DIR}/plugins/examples/conflicts/plugin.cpp)
target_link_libraries(conflicts_example PRIVATE tabusa::sdk)
set_target_properties(conflicts_example PROPERTIES PREFIX "" OUTPUT_NAME conflicts
                      LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/plugins)

get_property(plugins GLOBAL PROPERTY TABUSA_BUNDLED_PLUGINS)
add_custom_target(benchmarks)
add_dependencies(benchmarks yardstick tabucol conflicts_example tabusa ${plugins})
if(TARGET tabusa_python)
  add_dependencies(benchmarks tabusa_python)
endif()
