# Every build knows how to compile this part, so that it is linted.
add_library(fuzz_driver OBJECT EXCLUDE_FROM_ALL fuzz_readers.cpp)
target_include_directories(fuzz_driver PUBLIC ${PROJECT_SOURCE_DIR}/plugins)
target_link_libraries(fuzz_driver PUBLIC tabusa_formats tabusa::sdk)

# The program needs clang's libFuzzer, so only the preset `fuzz` builds it.
if(NOT CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
  return()
endif()

# The problems' readers without their kernels, which take long to compile.
set(qap ${PROJECT_SOURCE_DIR}/plugins/qap)
file(GLOB readers CONFIGURE_DEPENDS ${qap}/instances/*.cpp ${qap}/solutions/*.cpp)
list(REMOVE_ITEM readers ${qap}/instances/instance.cpp)
foreach(part bans cost_range site general/terms sparse/graph sparse/network sparse/points)
  list(APPEND readers ${qap}/${part}.cpp)
endforeach()
add_executable(fuzz_readers)
tabusa_add_sources(fuzz_readers ${readers} ${PROJECT_SOURCE_DIR}/framework/host/reader.cpp)
target_link_libraries(fuzz_readers PRIVATE fuzz_driver)
target_link_options(fuzz_readers PRIVATE -fsanitize=fuzzer)
