tabusa_add_layer(engine tabusa_host nlohmann_json::nlohmann_json)
