// Gathers cases until there are as many as a target likes to get at once.
#pragma once

#include "fuzz/targets/target.hpp"

namespace eggog::fuzz {

template <class Target, class Case>
class Batch {
 public:
  using Judge = std::function<void(const Case&, const Reply<typename Target::Answer>&)>;

  Batch(Target& target, Judge judge) : target_(target), judge_(std::move(judge)) {}

  void add(const Case& one, const typename Target::Request& request) {
    // The slots are used again, and their buffers with them.
    if (filled_ == cases_.size()) {
      cases_.emplace_back();
      requests_.emplace_back();
      replies_.emplace_back();
    }
    cases_[filled_] = one;
    requests_[filled_] = request;
    if (++filled_ >= target_.batch_size()) {
      flush();
    }
  }

  void flush() {
    if (filled_ > 0) {
      target_.answer({requests_.data(), filled_}, {replies_.data(), filled_});
    }
    for (std::size_t index = 0; index < filled_; ++index) {
      judge_(cases_[index], replies_[index]);
    }
    filled_ = 0;
  }

 private:
  Target& target_;
  Judge judge_;
  std::vector<Case> cases_;
  std::vector<typename Target::Request> requests_;
  std::vector<Reply<typename Target::Answer>> replies_;
  std::size_t filled_ = 0;
};

}  // namespace eggog::fuzz
