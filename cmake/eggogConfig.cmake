# What find_package(eggog) reads. Components: arith, mos6502, mk61, plugin, generators, eggog.
include("${CMAKE_CURRENT_LIST_DIR}/eggogTargets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/EggogAddProof.cmake")

# Only those who link the generators need RapidCheck.
if(NOT TARGET rapidcheck)
  find_package(rapidcheck QUIET)
endif()
if(TARGET rapidcheck)
  set_property(TARGET eggog::generators APPEND PROPERTY INTERFACE_LINK_LIBRARIES rapidcheck)
endif()

foreach(eggog_part IN LISTS eggog_FIND_COMPONENTS)
  set(eggog_${eggog_part}_FOUND FALSE)
  if(TARGET eggog::${eggog_part} AND (TARGET rapidcheck OR NOT eggog_part STREQUAL "generators"))
    set(eggog_${eggog_part}_FOUND TRUE)
  elseif(eggog_FIND_REQUIRED_${eggog_part})
    set(eggog_FOUND FALSE)
    set(eggog_NOT_FOUND_MESSAGE "the component ${eggog_part}, or what it needs, is not installed")
  endif()
endforeach()
