# One libFuzzer program for each harness, eggog-fuzz-NAME. The code that it tests
# is compiled again with sanitizers, and takes the place of the plain objects when linking.
#
# Under OSS-Fuzz and ClusterFuzzLite, $CXXFLAGS instruments everything and $LIB_FUZZING_ENGINE
# names the engine.
set(EGGOG_FUZZING_ENGINE "$ENV{LIB_FUZZING_ENGINE}" CACHE STRING "What to link in place of libFuzzer")
if(EGGOG_FUZZING_ENGINE)
  separate_arguments(engine UNIX_COMMAND "${EGGOG_FUZZING_ENGINE}")
else()
  set(engine -fsanitize=fuzzer,address,undefined)
  # Tracing comparisons halves the speed, and helps only libFuzzer's own mutations.
  set(instrument -O1 -gline-tables-only -fsanitize=fuzzer-no-link,address,undefined
                 -fno-sanitize-recover=all -fno-sanitize=vptr,function
                 -fno-sanitize-coverage=trace-cmp,stack-depth,indirect-calls)
endif()

add_library(eggog_libfuzzer OBJECT entry.cpp standalone.cpp worker.cpp)
target_link_libraries(eggog_libfuzzer PUBLIC eggog_components)
add_custom_target(eggog_harnesses)
add_dependencies(eggog_runtime eggog_harnesses)

function(eggog_harness name folder)
  list(TRANSFORM ARGN PREPEND ${PROJECT_SOURCE_DIR}/)
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  configure_file(choice.cpp.in ${folder}.cpp @ONLY)
  set(program eggog-fuzz-${name})
  add_executable(${program} ${CMAKE_CURRENT_BINARY_DIR}/${folder}.cpp ${sources})
  target_compile_options(${program} PRIVATE ${instrument})
  target_link_libraries(${program} PRIVATE eggog_libfuzzer ${engine})
  set_target_properties(${program} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${EGGOG_HELPER_DIR}
                                              EXPORT_COMPILE_COMMANDS OFF)
  add_dependencies(eggog_harnesses ${program})
endfunction()

eggog_harness(6502 mos6502 lib/cases/mos6502_model.cpp fuzz/reference/*.cpp)
eggog_harness(arith arith lib/cases/operations.cpp fuzz/arith/*.cpp)
eggog_harness(mk61 mk61 lib/cases/mk61_model.cpp lib/mk61/src/*.cpp)
