eggog_component(eggog_replay LINK eggog_campaign eggog_microcode ZLIB::ZLIB)
