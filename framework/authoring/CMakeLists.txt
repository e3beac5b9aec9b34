tabusa_add_layer(authoring tabusa_pages)

file(GLOB own_libraries RELATIVE ${PROJECT_SOURCE_DIR}/plugins ${PROJECT_SOURCE_DIR}/plugins/*/plugin.cpp)
string(REGEX REPLACE "/plugin.cpp;?" " " own_libraries "${own_libraries}")
set_source_files_properties(trial_load.cpp PROPERTIES COMPILE_DEFINITIONS
                            "TABUSA_OWN_LIBRARIES=\"${own_libraries}\"")

file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/${TABUSA_DATA_DIR})
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/templates
     ${PROJECT_BINARY_DIR}/${TABUSA_DATA_DIR}/templates SYMBOLIC)
install(DIRECTORY templates DESTINATION ${TABUSA_DATA_DIR})
