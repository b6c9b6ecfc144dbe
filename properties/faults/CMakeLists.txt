eggog_component(eggog_faults LINK eggog_laws eggog_prover eggog_arith_harness eggog_fuzz_mos6502
                eggog_mk61_harness)
# Most faults show within a few cases, so build time counts for more than speed.
target_compile_options(eggog_faults PRIVATE -O0)
