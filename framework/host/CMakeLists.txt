tabusa_add_layer(host tabusa_formats fmt::fmt Boost::headers ${CMAKE_DL_LIBS})
