tabusa_add_tests(formats tabusa_formats ${TABUSA_minizip_LIBRARY})
