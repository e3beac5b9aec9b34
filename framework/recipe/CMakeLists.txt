tabusa_add_layer(recipe tabusa_host yaml-cpp nlohmann_json::nlohmann_json)
