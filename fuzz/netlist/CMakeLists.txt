eggog_component(eggog_netlist LINK eggog_cases)
