add_library(tabusa_abi INTERFACE)
add_library(tabusa::abi ALIAS tabusa_abi)
target_include_directories(tabusa_abi INTERFACE
                           $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
