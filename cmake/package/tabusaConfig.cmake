# What find_package(tabusa) gives a project, from an installed tree or a built one:
#
#   tabusa::abi                        the C headers
#   tabusa::sdk                        the C++ headers as well
#   tabusa::tabusa                     libtabusa.so and all the headers, for a program that solves
#   tabusa_add_plugin(NAME SOURCE...)  makes NAME.so, in the top of the project's build folder
#   TABUSA_PLUGIN_DIR                  the folder that the program always loads

get_filename_component(_tabusa_prefix "${CMAKE_CURRENT_LIST_DIR}" REALPATH)
get_filename_component(_tabusa_prefix "${_tabusa_prefix}/../../.." ABSOLUTE)
set(TABUSA_PLUGIN_DIR "${_tabusa_prefix}/@TABUSA_PLUGIN_DIR@")

if(NOT TARGET tabusa::abi)
  add_library(tabusa::abi INTERFACE IMPORTED)
  target_include_directories(tabusa::abi INTERFACE "${_tabusa_prefix}/include")
  add_library(tabusa::sdk INTERFACE IMPORTED)
  target_link_libraries(tabusa::sdk INTERFACE tabusa::abi)
  target_compile_features(tabusa::sdk INTERFACE cxx_std_20)
endif()
if(NOT TARGET tabusa::tabusa)
  add_library(tabusa::tabusa SHARED IMPORTED)
  set_target_properties(tabusa::tabusa PROPERTIES IMPORTED_LOCATION "${_tabusa_prefix}/lib/libtabusa.so"
                        IMPORTED_SONAME libtabusa.so)
  target_link_libraries(tabusa::tabusa INTERFACE tabusa::abi)
  get_property(_tabusa_languages GLOBAL PROPERTY ENABLED_LANGUAGES)
  if("CXX" IN_LIST _tabusa_languages)
    target_link_libraries(tabusa::tabusa INTERFACE tabusa::sdk)
  endif()
  unset(_tabusa_languages)
  # A library that was built with the sanitizers loads only into a program that has them.
  target_link_options(tabusa::tabusa INTERFACE
                      "$<$<BOOL:@TABUSA_SANITIZE@>:SHELL:-fsanitize=address -fsanitize=undefined -no-pie>")
endif()
unset(_tabusa_prefix)

function(tabusa_add_plugin name)
  add_library(${name} MODULE ${ARGN})
  target_link_libraries(${name} PRIVATE tabusa::abi m)
  get_property(languages GLOBAL PROPERTY ENABLED_LANGUAGES)
  if("CXX" IN_LIST languages)
    target_link_libraries(${name} PRIVATE tabusa::sdk)
  endif()
  # Optimised unless a build type says otherwise. Fused multiply-adds would make results depend on
  # the machine.
  target_compile_options(${name} PRIVATE $<$<CONFIG:>:-O2> -ffp-contract=off)
  # The empty expression keeps multi-configuration generators from adding a folder.
  set_target_properties(${name} PROPERTIES
                        PREFIX ""
                        LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}$<0:>"
                        C_VISIBILITY_PRESET hidden
                        CXX_VISIBILITY_PRESET hidden
                        VISIBILITY_INLINES_HIDDEN ON)
endfunction()
