find_package(tomlplusplus REQUIRED)
eggog_component(eggog_routine LINK eggog_lanes eggog_language eggog_report eggog::mos6502
                tomlplusplus::tomlplusplus)
# These run once for a contract, and take far longer to optimise than to run.
set_source_files_properties(contract.cpp examples.cpp image.cpp prove.cpp record.cpp refutation.cpp
                            solve.cpp symbols.cpp columns.cpp outcome.cpp PROPERTIES COMPILE_OPTIONS -O0)
