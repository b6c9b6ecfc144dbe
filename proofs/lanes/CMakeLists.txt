find_package(hwy REQUIRED)
eggog_component(eggog_lanes LINK eggog_smt eggog_io hwy::hwy)
# It runs once for a circuit, and takes longer to optimise than to run.
set_source_files_properties(limbs.cpp PROPERTIES COMPILE_OPTIONS -O0)
