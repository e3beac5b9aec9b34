tabusa_add_layer(stages tabusa_engine)
file(GLOB parts CONFIGURE_DEPENDS */*.cpp)
target_sources(tabusa_stages PRIVATE ${parts})
