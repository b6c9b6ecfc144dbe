add_compile_options(-Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion
                    -Wno-missing-field-initializers)
# libstdc++ 12 calls its own deprecated functions in std::stable_sort, and clang 19 warns of it.
add_compile_options(-U__DEPRECATED)
if(EGGOG_WERROR)
  add_compile_options(-Werror)
endif()
