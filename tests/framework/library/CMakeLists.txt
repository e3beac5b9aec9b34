tabusa_add_tests(library tabusa::tabusa nlohmann_json::nlohmann_json spdlog::spdlog TBB::tbb)

get_property(plugins GLOBAL PROPERTY TABUSA_BUNDLED_PLUGINS)
add_dependencies(test_library tabusa ${plugins})
