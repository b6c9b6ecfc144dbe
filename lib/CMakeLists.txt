# The reference library: the standard library is all it needs.
add_library(eggog_arith INTERFACE)
target_compile_features(eggog_arith INTERFACE cxx_std_20)

foreach(machine mos6502 mk61)
  file(GLOB sources CONFIGURE_DEPENDS ${machine}/src/*.cpp)
  add_library(eggog_${machine} STATIC ${sources})
  target_link_libraries(eggog_${machine} PUBLIC eggog_arith)
  target_include_directories(eggog_${machine} PRIVATE ${machine}/include)
  set_target_properties(eggog_${machine} PROPERTIES POSITION_INDEPENDENT_CODE ON)
endforeach()

foreach(part arith mos6502 mk61)
  add_library(eggog::${part} ALIAS eggog_${part})
  set_target_properties(eggog_${part} PROPERTIES EXPORT_NAME ${part})
  target_include_directories(eggog_${part} INTERFACE
                             $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/${part}/include>)
endforeach()

# Loading the separate flag bytes as one vector stalls on the stores that just wrote them.
set_source_files_properties(mos6502/src/run.cpp PROPERTIES COMPILE_OPTIONS -fno-tree-slp-vectorize)
