tabusa_add_layer(stages tabusa_engine)
file(GLOB parts CONFIGURE_DEPENDS */*.cpp)
tabusa_add_sources(tabusa_stages ${parts})
