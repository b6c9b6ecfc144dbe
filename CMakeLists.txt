cmake_minimum_required(VERSION 3.25)
project(eggog VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "A verification suite for machine arithmetic")

option(EGGOG_SUITE "Build the checkers and the eggog command, not only the library"
       ${PROJECT_IS_TOP_LEVEL})
option(EGGOG_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/Warnings.cmake)
endif()

add_subdirectory(lib)

if(EGGOG_SUITE)
  include(cmake/Suite.cmake)
  enable_testing()
  eggog_add_parts(lib/io lib/report lib/cases)
  eggog_add_parts(properties/* proofs/* fuzz/* fuzz bench)
  add_subdirectory(cli)
endif()
