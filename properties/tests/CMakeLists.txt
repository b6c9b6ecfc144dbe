# One GoogleTest program for each folder here, named test_FOLDER.
find_package(GTest REQUIRED)
include(GoogleTest)
# Tests are many and quick, so their build time counts for more than their speed.
add_compile_options(-O0)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(eggog_test_support STATIC ${support})
target_link_libraries(eggog_test_support PUBLIC eggog_components GTest::gtest_main)
set_source_files_properties(support/paths.cpp PROPERTIES COMPILE_DEFINITIONS
  "EGGOG_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";EGGOG_BINARY_DIR=\"${PROJECT_BINARY_DIR}\"")

file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)
list(TRANSFORM files REPLACE "/.*" "" OUTPUT_VARIABLE areas)
list(REMOVE_DUPLICATES areas)
foreach(area IN LISTS areas)
  file(GLOB sources CONFIGURE_DEPENDS ${area}/*.cpp)
  add_executable(test_${area} ${sources})
  target_link_libraries(test_${area} PRIVATE eggog_test_support)
  set_target_properties(test_${area} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  add_dependencies(test_${area} eggog)
  gtest_discover_tests(test_${area} TEST_PREFIX ${area}. DISCOVERY_MODE PRE_TEST
                       DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
                       PROPERTIES LABELS ${area} TIMEOUT 1500)
endforeach()

# Each page of the manual is a test.
add_test(NAME manual.checker COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/manual/check_page_test.py)
file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md)
foreach(page IN LISTS pages)
  cmake_path(GET page STEM name)
  add_test(NAME manual.${name} COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/manual/check_page.py
                                       $<TARGET_FILE:eggog> ${page})
  set_tests_properties(manual.${name} PROPERTIES LABELS manual TIMEOUT 600)
endforeach()

# eggog_script_test(NAME SCRIPT ARGUMENT...); support/script.sh says what a script is given.
function(eggog_script_test name script)
  string(REGEX REPLACE "\\..*" "" area ${name})
  if(area STREQUAL slurm)
    set(only_on_request CONFIGURATIONS slurm)
  endif()
  add_test(NAME ${name} ${only_on_request}
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${area}/${script} ${PROJECT_SOURCE_DIR}
                   ${PROJECT_BINARY_DIR} ${ARGN})
  set_tests_properties(${name} PROPERTIES LABELS ${area} TIMEOUT 1500)
endfunction()

foreach(way find fetch)
  eggog_script_test(packaging.${way}_with_gcc embed.sh ${way} g++)
  eggog_script_test(packaging.${way}_with_clang embed.sh ${way} ${CMAKE_CXX_COMPILER})
endforeach()
eggog_script_test(packaging.debian_package package.sh)
eggog_script_test(parsers.fuzz fuzz.sh)
eggog_script_test(slurm.one_node cluster.sh)
# Its `verify` takes every core.
set_tests_properties(packaging.debian_package PROPERTIES RUN_SERIAL ON)

# These are built only by their tests. As targets here they are in the database that lint reads.
file(GLOB outside packaging/outside/*.cpp)
add_library(outside_project OBJECT EXCLUDE_FROM_ALL ${outside})
target_link_libraries(outside_project PRIVATE eggog::generators eggog::plugin)
