cmake_minimum_required(VERSION 3.16)
project(maxcut LANGUAGES C)

find_package(tabusa 1.0 REQUIRED)
tabusa_add_plugin(maxcut gains.c graph.c plugin.c)
