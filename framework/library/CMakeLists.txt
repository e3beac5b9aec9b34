# libtabusa.so. Its interface only grows, so its name has no version.
add_library(tabusa_library SHARED)
add_library(tabusa::tabusa ALIAS tabusa_library)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
tabusa_add_sources(tabusa_library ${sources})
target_include_directories(tabusa_library PUBLIC include)
target_link_libraries(tabusa_library PUBLIC tabusa::sdk PRIVATE tabusa_pages)
target_link_options(tabusa_library PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
set_target_properties(tabusa_library PROPERTIES OUTPUT_NAME tabusa
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
install(TARGETS tabusa_library LIBRARY DESTINATION lib)
