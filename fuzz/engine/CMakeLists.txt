eggog_component(eggog_engine LINK eggog_cases)
