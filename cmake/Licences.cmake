# Installs our licence, its full text, and the notices of the libraries that our binaries contain. All
# but the first are the system's own copies, so a system that is not Debian's may lack them.

set(folder share/doc/tabusa/licences)
install(FILES LICENSE CITATION.cff CONTRIBUTING.md DESTINATION share/doc/tabusa)
install(FILES LICENSE DESTINATION share/doc/tabusa RENAME copyright)

# A name that starts with a slash is a file, and any other is a Debian package. The notices refer to
# the common licences, and are of the libraries whose headers put code into our binaries.
set(notices /usr/share/common-licenses/Apache-2.0 libboost${Boost_VERSION_MAJOR}.${Boost_VERSION_MINOR}-dev
    libcli11-dev libfast-float-dev libfmt-dev libhwy-dev libspdlog-dev libtbb-dev libyaml-cpp-dev
    nlohmann-json3-dev)
if(SKBUILD)
  # A wheel also carries the shared libraries.
  list(APPEND notices libexpat1 libminizip1 libssl3 libutf8proc-dev libxlsxwriter-dev zlib1g)
  get_directory_property(nanobind DIRECTORY framework/python DEFINITION nanobind_DIR)
  file(GLOB notice ${nanobind}/../../nanobind-*.dist-info/licenses/LICENSE)
  install(FILES ${notice} DESTINATION ${folder} RENAME nanobind)
endif()
foreach(notice IN LISTS notices)
  cmake_path(GET notice FILENAME name)
  if(NOT IS_ABSOLUTE ${notice})
    set(notice /usr/share/doc/${notice}/copyright)
  endif()
  if(EXISTS ${notice})
    file(REAL_PATH ${notice} notice)
    install(FILES ${notice} DESTINATION ${folder} RENAME ${name})
  else()
    message(STATUS "There is no ${notice}, so packages that are made here lack that notice")
  endif()
endforeach()
