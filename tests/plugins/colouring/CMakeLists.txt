tabusa_add_tests(colouring nlohmann_json::nlohmann_json)
