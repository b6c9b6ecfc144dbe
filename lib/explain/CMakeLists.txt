eggog_component(eggog_explain LINK eggog_io eggog_mos6502 gmpxx gmp)
