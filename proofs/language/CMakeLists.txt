eggog_component(eggog_language LINK eggog_smt eggog_cases eggog_io eggog::mk61 gmpxx gmp)
# Many small templates, none of them hot.
set_source_files_properties(functions.cpp PROPERTIES COMPILE_OPTIONS -O0)
