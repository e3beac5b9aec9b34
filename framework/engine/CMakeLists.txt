tabusa_add_layer(engine tabusa_recipe nlohmann_json::nlohmann_json)
