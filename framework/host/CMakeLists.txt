tabusa_add_layer(host tabusa::abi fmt::fmt spdlog::spdlog Boost::headers ${CMAKE_DL_LIBS})
