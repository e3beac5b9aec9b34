# Read by cpack for each kind of package. CPack's own search for Debian dependencies would include
# those of tabusa-mpi, and so force MPI on everyone.
if(CPACK_GENERATOR STREQUAL "DEB")
  set(scratch ${CPACK_PACKAGE_DIRECTORY}/_CPack_Packages/shlibdeps)
  file(WRITE ${scratch}/debian/control "")
  execute_process(COMMAND dpkg-shlibdeps -O --warnings=0 ${CPACK_TABUSA_BINARIES}
                  WORKING_DIRECTORY ${scratch} OUTPUT_VARIABLE found
                  OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  string(REPLACE "shlibs:Depends=" "" CPACK_DEBIAN_PACKAGE_DEPENDS "${found}")
endif()
