eggog_component(eggog_mk61_harness LINK eggog_engine eggog_microcode mpfr gmpxx gmp)
