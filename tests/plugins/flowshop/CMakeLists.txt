tabusa_add_tests(flowshop tabusa_recipe tabusa::sdk)
