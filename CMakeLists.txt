cmake_minimum_required(VERSION 3.25)
if(SKBUILD)
  include(cmake/Requirements.cmake)
endif()
project(tabusa VERSION 1.1.0 LANGUAGES C CXX
        DESCRIPTION "Metaheuristics assembled from plugins by YAML recipes")

option(TABUSA_TESTS "Build the tests and the benchmarks" OFF)
option(TABUSA_UNITY "Compile the sources of each folder as one unit, which is several times faster" ON)
option(TABUSA_WERROR "Treat warnings as errors" OFF)
option(TABUSA_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
set(TABUSA_PYTHON "" CACHE FILEPATH "A Python that has nanobind, to build the package for")

include(cmake/Settings.cmake)
include(cmake/Targets.cmake)

find_package(Boost 1.74 REQUIRED)
find_package(fmt REQUIRED)
find_package(hwy REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(spdlog REQUIRED)
find_package(TBB REQUIRED)
find_package(yaml-cpp REQUIRED)

# Each layer uses only those before it.
tabusa_add_folders(framework abi sdk formats host recipe engine stages executors run pages
                   library experiment authoring cli)
if(TABUSA_PYTHON OR SKBUILD)
  tabusa_add_folders(framework python)
endif()
# These layers are most of the build. A search spends little time in the first, and none in the rest.
foreach(layer host recipe executors run library authoring)
  target_compile_options(tabusa_${layer} PRIVATE $<$<CONFIG:Release>:-O1>)
endforeach()
foreach(layer pages experiment cli)
  target_compile_options(tabusa_${layer} PRIVATE $<$<CONFIG:Release>:-O0>)
endforeach()
tabusa_add_folders(plugins common neighbourhoods tabu acceptance penalties operators stages
                   qap tsp flowshop colouring allocation)
# All that the command needs.
get_property(plugins GLOBAL PROPERTY TABUSA_BUNDLED_PLUGINS)
add_custom_target(command)
add_dependencies(command tabusa ${plugins})
tabusa_add_folders(. configs)
include(cmake/Install.cmake)

if(TABUSA_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
