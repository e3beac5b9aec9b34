tabusa_add_tests(neighbourhoods tabusa_recipe tabusa::sdk)
