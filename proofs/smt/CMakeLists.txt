find_library(Z3_LIBRARY z3 REQUIRED)
eggog_component(eggog_smt LINK eggog::arith ${Z3_LIBRARY})
