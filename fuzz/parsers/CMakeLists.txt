# The readers are compiled again with sanitizers, and take the place of the plain objects when
# linking. The program is for the tests and ClusterFuzzLite, and is not installed.
set(readers
    lib/io/escape lib/io/files lib/io/literals lib/io/number lib/io/text lib/explain/*
    lib/cases/*_read lib/cases/json_text lib/mk61/src/word
    lib/mk61/src/keys lib/mk61/src/listing lib/mk61/src/tokens lib/mk61/src/typing
    proofs/language/lexer proofs/language/parser proofs/language/source proofs/language/typer
    proofs/prover/lemma proofs/routine/contract proofs/routine/image proofs/routine/place
    proofs/routine/symbols fuzz/campaign/record)
list(TRANSFORM readers REPLACE "(.+)" "${PROJECT_SOURCE_DIR}/\\1.cpp")
file(GLOB sources CONFIGURE_DEPENDS ${readers})

add_library(eggog_sanitized_readers OBJECT ${sources})
set_target_properties(eggog_sanitized_readers PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
target_link_libraries(eggog_sanitized_readers PUBLIC eggog_components)
add_executable(eggog-fuzz-parsers harness.cpp)
target_link_libraries(eggog-fuzz-parsers PRIVATE eggog_sanitized_readers)

if(EGGOG_FUZZING_ENGINE)
  target_link_options(eggog-fuzz-parsers PRIVATE "SHELL:${EGGOG_FUZZING_ENGINE}")
else()
  target_compile_options(eggog_sanitized_readers PUBLIC -O0 -gline-tables-only -D_GLIBCXX_ASSERTIONS
                         -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all
                         -fno-sanitize=vptr,function)
  target_link_options(eggog-fuzz-parsers PRIVATE -fsanitize=fuzzer,address,undefined)
endif()
