tabusa_add_layer(experiment tabusa_stages tabusa_executors)
file(GLOB parts CONFIGURE_DEPENDS */*.cpp)
target_sources(tabusa_experiment PRIVATE ${parts})
