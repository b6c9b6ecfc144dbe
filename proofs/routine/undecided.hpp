// An engine gives up: the check is unknown, unless another engine decides it.
#pragma once

#include <stdexcept>

namespace eggog::routine {

class Undecided : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace eggog::routine
