find_package(hwy REQUIRED)
eggog_component(eggog_lanes LINK eggog_smt eggog_io hwy::hwy)
