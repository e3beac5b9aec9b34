tabusa_add_tests(tsp tabusa_recipe tabusa::sdk)
