tabusa_add_layer(host tabusa_formats fmt::fmt spdlog::spdlog Boost::headers ${CMAKE_DL_LIBS})
