# commands/NAME.cpp defines NAME_command(), and suites/NAME.cpp defines NAME_suite().
foreach(kind command suite)
  file(GLOB files CONFIGURE_DEPENDS ${kind}s/*.cpp)
  list(APPEND sources ${files})
  foreach(file IN LISTS files)
    cmake_path(GET file STEM name)
    string(APPEND ${kind}_names " X(${name}_${kind})")
  endforeach()
endforeach()
file(CONFIGURE OUTPUT generated/catalogue.inc CONTENT [[
#define EGGOG_VERSION "@PROJECT_VERSION@"
#define EGGOG_COMMANDS(X)@command_names@
#define EGGOG_SUITES(X)@suite_names@
]] @ONLY)

file(GLOB shared CONFIGURE_DEPENDS *.cpp)
add_executable(eggog ${shared} ${sources})
target_include_directories(eggog PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
target_link_libraries(eggog PRIVATE eggog_components)
set_target_properties(eggog PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
# CLI11 takes long to optimise and runs once.
set_source_files_properties(parser.cpp PROPERTIES COMPILE_OPTIONS -O0)
add_dependencies(eggog eggog_runtime)
add_custom_command(TARGET eggog POST_BUILD BYPRODUCTS eggog.1.gz eggog.bash VERBATIM
                   COMMAND eggog man > eggog.1
                   COMMAND gzip -9nf eggog.1
                   COMMAND eggog completion > eggog.bash)
