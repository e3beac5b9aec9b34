# It needs clang's libFuzzer, so only the preset `fuzz` builds it.
if(NOT CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
  return()
endif()

# The problems' readers without their kernels, which take long to compile.
set(qap ${PROJECT_SOURCE_DIR}/plugins/qap)
file(GLOB readers CONFIGURE_DEPENDS ${qap}/instances/*.cpp ${qap}/solutions/*.cpp)
add_executable(fuzz_readers fuzz_readers.cpp ${readers} ${qap}/general/terms.cpp ${qap}/site.cpp
               ${PROJECT_SOURCE_DIR}/framework/host/reader.cpp)
target_include_directories(fuzz_readers PRIVATE ${PROJECT_SOURCE_DIR}/plugins)
target_link_libraries(fuzz_readers PRIVATE tabusa_formats tabusa::sdk)
target_link_options(fuzz_readers PRIVATE -fsanitize=fuzzer)
