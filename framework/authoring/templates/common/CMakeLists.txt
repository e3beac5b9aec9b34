cmake_minimum_required(VERSION 3.16)
project(@NAME@ LANGUAGES @CMAKE_LANGUAGE@)

find_package(tabusa 1.0 REQUIRED)
tabusa_add_plugin(@NAME@ @SOURCE@)
