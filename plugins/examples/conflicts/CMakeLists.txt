cmake_minimum_required(VERSION 3.16)
project(conflicts LANGUAGES CXX)

find_package(tabusa 1.0 REQUIRED)
tabusa_add_plugin(conflicts plugin.cpp)
