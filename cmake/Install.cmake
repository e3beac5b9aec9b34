# What is installed beside the targets, which install themselves, and the packages made of it all.

include(CMakePackageConfigHelpers)

# These stand in the build tree as in an installed one, so that plugins can be built against either.
configure_file(cmake/package/tabusaConfig.cmake lib/cmake/tabusa/tabusaConfig.cmake @ONLY)
configure_file(cmake/package/tabusa.pc lib/pkgconfig/tabusa.pc @ONLY)
write_basic_package_version_file(lib/cmake/tabusa/tabusaConfigVersion.cmake
                                 COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(DIRECTORY ${PROJECT_BINARY_DIR}/lib/cmake ${PROJECT_BINARY_DIR}/lib/pkgconfig DESTINATION lib)

file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/include/tabusa)
foreach(layer abi sdk library)
  file(GLOB entries framework/${layer}/include/tabusa/*)
  foreach(entry IN LISTS entries)
    cmake_path(GET entry FILENAME name)
    file(CREATE_LINK ${entry} ${PROJECT_BINARY_DIR}/include/tabusa/${name} SYMBOLIC)
  endforeach()
  install(DIRECTORY framework/${layer}/include/tabusa DESTINATION include)
endforeach()

get_property(plugins GLOBAL PROPERTY TABUSA_BUNDLED_PLUGINS)
# The file that `tabusa` prints for the other arguments, at this path in both trees.
function(tabusa_add_printed_file name path)
  set(file ${PROJECT_BINARY_DIR}/${path})
  cmake_path(GET path PARENT_PATH folder)
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/${folder})
  add_custom_command(OUTPUT ${file} DEPENDS tabusa ${plugins} VERBATIM
                     COMMAND ${CMAKE_COMMAND} -E env --unset=TABUSA_PLUGIN_PATH
                             ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:tabusa> ${ARGN} > ${file}.part
                     COMMAND ${CMAKE_COMMAND} -E rename ${file}.part ${file})
  add_custom_target(${name} ALL DEPENDS ${file})
  install(FILES ${file} DESTINATION ${folder})
endfunction()
tabusa_add_printed_file(schema ${TABUSA_DATA_DIR}/recipe.schema.json schema)
tabusa_add_printed_file(manual share/man/man1/tabusa.1 manual)
tabusa_add_printed_file(completion share/bash-completion/completions/tabusa completion bash)

# Laid out as in the checkout, so that their links hold.
install(FILES README.md DESTINATION share/doc/tabusa)
install(DIRECTORY docs DESTINATION share/doc/tabusa)
install(DIRECTORY plugins/examples DESTINATION share/doc/tabusa/plugins PATTERN build EXCLUDE)
include(cmake/Licences.cmake)

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PACKAGE_CONTACT "The Tabusa project")
set(CPACK_PACKAGE_DESCRIPTION
    "Solves quadratic assignment and other problems with tabu search, annealing and their\nhybrids. Includes the headers for writing plugins in C and C++.")
set(CPACK_PACKAGE_FILE_NAME tabusa-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "openmpi-bin, r-cran-irace, cmake, g++")
set(CPACK_PROJECT_CONFIG_FILE ${PROJECT_SOURCE_DIR}/cmake/package/Dependencies.cmake)
set(CPACK_TABUSA_BINARIES ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/tabusa ${PROJECT_BINARY_DIR}/lib/libtabusa.so)
foreach(plugin IN LISTS plugins)
  get_target_property(name ${plugin} OUTPUT_NAME)
  list(APPEND CPACK_TABUSA_BINARIES ${PROJECT_BINARY_DIR}/${TABUSA_PLUGIN_DIR}/${name}.so)
endforeach()
include(CPack)
