eggog_component(eggog_io LINK fmt::fmt simdjson::simdjson ZLIB::ZLIB Threads::Threads)
