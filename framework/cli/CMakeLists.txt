find_package(CLI11 REQUIRED)

tabusa_add_layer(cli tabusa_authoring tabusa_run tabusa_experiment CLI11::CLI11 spdlog::spdlog)
# CLI11 takes as long as the rest of this folder, so it is compiled beside it.
set_source_files_properties(parser.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_executable(tabusa programs/tabusa.cpp)
target_link_libraries(tabusa PRIVATE tabusa_cli)
install(TARGETS tabusa RUNTIME DESTINATION bin)

if(TARGET tabusa_mpi)
  add_executable(tabusa-mpi programs/tabusa_mpi.cpp)
  target_link_libraries(tabusa-mpi PRIVATE tabusa_cli tabusa_mpi)
  install(TARGETS tabusa-mpi RUNTIME DESTINATION bin)
endif()
