eggog_component(eggog_routine_laws LINK eggog_laws eggog_routine)
# The time goes into the engines and the core, which are compiled elsewhere.
target_compile_options(eggog_routine_laws PRIVATE -O0)
