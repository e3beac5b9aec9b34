# One folder makes one target, from all the sources in it.

function(tabusa_add_folders parent)
  foreach(folder IN LISTS ARGN)
    if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${parent}/${folder}/CMakeLists.txt)
      add_subdirectory(${parent}/${folder})
    endif()
  endforeach()
endfunction()

# Adds sources to a target. Most of a compiler's time goes on library headers, so the sources of one
# folder are compiled as one unit, and their private names must differ. CMake leaves out a source
# that has options or definitions of its own.
function(tabusa_add_sources target)
  target_sources(${target} PRIVATE ${ARGN})
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${TABUSA_UNITY} UNITY_BUILD_MODE GROUP
                        UNITY_BUILD_CODE_BEFORE_INCLUDE "// NOLINTNEXTLINE(bugprone-suspicious-include)")
  foreach(source IN LISTS ARGN)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# The static library tabusa_<name>; the other arguments are what it links.
function(tabusa_add_layer name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_library(tabusa_${name} STATIC)
  tabusa_add_sources(tabusa_${name} ${sources})
  target_include_directories(tabusa_${name} PUBLIC ${PROJECT_SOURCE_DIR}/framework)
  target_link_libraries(tabusa_${name} PUBLIC ${ARGN})
endfunction()

# The plugin <name>.so, as the target plugin_<name>; the other arguments are what it links. All but
# its plugin.cpp is also the static library plugin_<name>_code, for tests to link.
function(tabusa_add_bundled_plugin name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/plugin\\.cpp$")
  set(scope INTERFACE)
  if(sources)
    set(scope PUBLIC)
    add_library(plugin_${name}_code STATIC)
    tabusa_add_sources(plugin_${name}_code ${sources})
  else()
    add_library(plugin_${name}_code INTERFACE)
  endif()
  target_include_directories(plugin_${name}_code ${scope} ${PROJECT_SOURCE_DIR}/plugins)
  target_link_libraries(plugin_${name}_code ${scope} tabusa::sdk ${ARGN})

  add_library(plugin_${name} MODULE plugin.cpp)
  target_link_libraries(plugin_${name} PRIVATE plugin_${name}_code)
  set_target_properties(plugin_${name} PROPERTIES PREFIX "" OUTPUT_NAME ${name}
                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${TABUSA_PLUGIN_DIR})
  install(TARGETS plugin_${name} LIBRARY DESTINATION ${TABUSA_PLUGIN_DIR})
  set_property(GLOBAL APPEND PROPERTY TABUSA_BUNDLED_PLUGINS plugin_${name})
endfunction()
