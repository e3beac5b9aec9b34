add_library(tabusa_sdk INTERFACE)
add_library(tabusa::sdk ALIAS tabusa_sdk)
target_include_directories(tabusa_sdk INTERFACE
                           $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_compile_features(tabusa_sdk INTERFACE cxx_std_20)
target_link_libraries(tabusa_sdk INTERFACE tabusa_abi)
