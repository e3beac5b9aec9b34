tabusa_add_tests(qap tabusa_recipe tabusa::sdk)
