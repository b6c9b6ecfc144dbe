eggog_component(eggog_report LINK eggog_io nlohmann_json::nlohmann_json)
# nlohmann-json takes long to optimise, and these run once.
set_source_files_properties(json.cpp shards.cpp PROPERTIES COMPILE_OPTIONS -O0)
