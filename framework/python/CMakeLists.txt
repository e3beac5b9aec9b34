# The package is a prefix like any other, with the module and its Python sources at the top.
if(NOT SKBUILD)
  set(Python_EXECUTABLE ${TABUSA_PYTHON})
endif()
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_DIR
                OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(tabusa_python NOMINSIZE NB_SUPPRESS_WARNINGS)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
tabusa_add_sources(tabusa_python ${sources})
target_include_directories(tabusa_python PRIVATE ${PROJECT_SOURCE_DIR}/framework)
target_link_libraries(tabusa_python PRIVATE tabusa::tabusa)
# Our warnings are for our own code.
target_compile_options(nanobind-static PRIVATE -w)

set(package ${PROJECT_BINARY_DIR}/python/tabusa)
set_target_properties(tabusa_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package}
                      INSTALL_RPATH $ORIGIN/lib)
if(SKBUILD)
  install(TARGETS tabusa_python LIBRARY DESTINATION .)
endif()

# With build/python on PYTHONPATH, a changed Python source needs no new build.
file(MAKE_DIRECTORY ${package})
file(GLOB entries CONFIGURE_DEPENDS tabusa/*.py tabusa/*.pyi tabusa/py.typed)
foreach(entry IN LISTS entries ITEMS ${PROJECT_BINARY_DIR}/bin)
  cmake_path(GET entry FILENAME name)
  file(CREATE_LINK ${entry} ${package}/${name} SYMBOLIC)
endforeach()
