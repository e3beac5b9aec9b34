tabusa_add_tests(operators tabusa_recipe tabusa::sdk)
