tabusa_add_layer(authoring tabusa_stages tabusa_recipe)

file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/${TABUSA_DATA_DIR})
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/templates
     ${PROJECT_BINARY_DIR}/${TABUSA_DATA_DIR}/templates SYMBOLIC)
install(DIRECTORY templates DESTINATION ${TABUSA_DATA_DIR})
