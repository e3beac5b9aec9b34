tabusa_add_layer(mpi tabusa_engine)
target_link_libraries(tabusa_mpi PRIVATE MPI::MPI_C)
# We use the C interface, and mpi.h would bring in the old C++ one.
target_compile_definitions(tabusa_mpi PRIVATE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
