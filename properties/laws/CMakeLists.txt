find_package(rapidcheck REQUIRED)
eggog_component(eggog_laws LINK eggog_cases eggog_report rapidcheck)
target_include_directories(eggog_laws PUBLIC ../generators/include)
# The laws only compare answers, and RapidCheck's templates are slow to optimise.
target_compile_options(eggog_laws PRIVATE -O1)
