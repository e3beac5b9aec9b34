find_package(EXPAT REQUIRED)
find_package(ZLIB REQUIRED)
foreach(library minizip utf8proc xlsxwriter)
  find_library(TABUSA_${library}_LIBRARY ${library} REQUIRED)
endforeach()

tabusa_add_layer(formats tabusa::abi fmt::fmt EXPAT::EXPAT ZLIB::ZLIB ${TABUSA_minizip_LIBRARY}
                 ${TABUSA_utf8proc_LIBRARY} ${TABUSA_xlsxwriter_LIBRARY})
file(GLOB parts CONFIGURE_DEPENDS */*.cpp)
tabusa_add_sources(tabusa_formats ${parts})

# Only the files that touch every byte or cell are worth the compiler's time.
target_compile_options(tabusa_formats PRIVATE $<$<CONFIG:Release>:-O1>)
set_source_files_properties(
  distances.cpp matrix.cpp number_stream.cpp sheets/grid.cpp sheets/outline.cpp sheets/rows.cpp
  text/decoding.cpp text/numbers.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)
