# What the parts of the suite share: dependencies, the layout of build/, and two helpers.
enable_language(C)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)

find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(simdjson REQUIRED)

# build/ is laid out like an installation, so the command finds its data one way in both.
set(EGGOG_HELPER_DIR ${PROJECT_BINARY_DIR}/libexec/eggog)
set(EGGOG_DATA_DIR ${PROJECT_BINARY_DIR}/share/eggog)
file(MAKE_DIRECTORY ${EGGOG_DATA_DIR})
foreach(folder corpus examples proofs/lemmas)
  cmake_path(GET folder FILENAME name)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${EGGOG_DATA_DIR}/${name} SYMBOLIC)
endforeach()

# Every component, for the command, the tests and the benchmarks to link.
add_library(eggog_components INTERFACE)
# Whatever the command needs at run time: the programs and files that it starts or reads.
add_custom_target(eggog_runtime)

# Adds each folder that matches a pattern and has a CMakeLists.txt.
function(eggog_add_parts)
  list(TRANSFORM ARGN APPEND /CMakeLists.txt)
  file(GLOB lists CONFIGURE_DEPENDS ${ARGN})
  foreach(list IN LISTS lists)
    cmake_path(GET list PARENT_PATH folder)
    add_subdirectory(${folder})
  endforeach()
endfunction()

# A static library of this folder's .cpp files (or of SOURCES), included by path from the root.
function(eggog_component name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LINK")
  if(NOT arg_SOURCES)
    file(GLOB arg_SOURCES CONFIGURE_DEPENDS *.cpp)
  endif()
  add_library(${name} STATIC ${arg_SOURCES})
  target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(${name} PUBLIC ${arg_LINK})
  target_link_libraries(eggog_components INTERFACE ${name})
endfunction()
