tabusa_add_layer(executors tabusa_engine TBB::tbb)
