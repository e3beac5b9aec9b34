tabusa_add_layer(experiment tabusa_pages tabusa_stages tabusa_executors)
file(GLOB parts CONFIGURE_DEPENDS */*.cpp)
tabusa_add_sources(tabusa_experiment ${parts})
