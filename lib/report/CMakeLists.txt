eggog_component(eggog_report LINK eggog_io nlohmann_json::nlohmann_json)
