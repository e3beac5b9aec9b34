# Under pip, nothing has installed the system's packages. This names all that are missing at once,
# before a search for one of them fails in CMake's words.

# Each entry is a package and one of its headers.
set(tabusa_headers
    libboost-dev:boost/dll.hpp libcli11-dev:CLI/CLI.hpp libexpat1-dev:expat.h
    libfast-float-dev:fast_float/fast_float.h libfmt-dev:fmt/core.h libhwy-dev:hwy/highway.h
    libminizip-dev:minizip/unzip.h libspdlog-dev:spdlog/spdlog.h libtbb-dev:oneapi/tbb.h
    libutf8proc-dev:utf8proc.h libxlsxwriter-dev:xlsxwriter.h libyaml-cpp-dev:yaml-cpp/yaml.h
    nlohmann-json3-dev:nlohmann/json.hpp zlib1g-dev:zlib.h)

# It runs before `project`, which would fail without a compiler, so it must name the usual folders.
set(missing)
find_program(tabusa_compiler NAMES c++ g++ clang++ NO_CACHE)
if(NOT tabusa_compiler AND NOT CMAKE_CXX_COMPILER AND NOT DEFINED ENV{CXX})
  list(APPEND missing g++)
endif()
foreach(entry IN LISTS tabusa_headers)
  string(REGEX MATCH "(.*):(.*)" entry ${entry})
  unset(folder)
  find_path(folder ${CMAKE_MATCH_2} PATHS /usr/local/include /usr/include ENV CPATH NO_CACHE)
  if(NOT folder)
    list(APPEND missing ${CMAKE_MATCH_1})
  endif()
endforeach()
if(Python_INCLUDE_DIR AND NOT EXISTS ${Python_INCLUDE_DIR}/Python.h)
  list(APPEND missing python3-dev)
endif()
if(missing)
  list(JOIN missing " " missing)
  message(FATAL_ERROR "Tabusa needs system packages that are missing. On Debian or Ubuntu, run:\n"
                      "  sudo apt-get install ${missing}\n")
endif()
