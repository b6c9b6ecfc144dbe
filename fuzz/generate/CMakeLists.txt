eggog_component(eggog_generate LINK eggog_campaign eggog_fuzz_mos6502 eggog_microcode)
if(NOT EXISTS ${PROJECT_SOURCE_DIR}/fuzz/mk61/CMakeLists.txt)
  target_sources(eggog_generate PRIVATE ../mk61/generator.cpp ../mk61/operands.cpp)
endif()
