# The build tree links to these folders, so a changed recipe needs no new build.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/${TABUSA_DATA_DIR})
foreach(folder recipes examples experiments)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${folder}
       ${PROJECT_BINARY_DIR}/${TABUSA_DATA_DIR}/${folder} SYMBOLIC)
  install(DIRECTORY ${folder} DESTINATION ${TABUSA_DATA_DIR} OPTIONAL)
endforeach()
