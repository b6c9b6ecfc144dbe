eggog_component(eggog_arith_harness LINK eggog_engine gmpxx gmp)
