tabusa_add_layer(executors tabusa_engine TBB::tbb)

find_package(MPI COMPONENTS C)
if(MPI_C_FOUND)
  add_subdirectory(mpi)
endif()
