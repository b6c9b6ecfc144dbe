eggog_component(eggog_cases LINK eggog::mos6502 eggog::mk61 eggog_report simdjson::simdjson)
