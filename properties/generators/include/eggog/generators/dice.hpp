// How the generators are made: one function draws a whole case, and another lists the simpler
// cases next to it. Seeing the whole case lets both keep related values related.
#pragma once

#include <rapidcheck/Gen.h>
#include <rapidcheck/Random.h>
#include <rapidcheck/seq/Create.h>
#include <rapidcheck/shrinkable/Create.h>

#include <algorithm>
#include <eggog/arith/domain.hpp>
#include <initializer_list>
#include <vector>

namespace eggog::generators {

class Dice {
 public:
  Dice(const rc::Random& random, int size) : random_(random), size_(size) {}

  // Both ends included.
  int between(int least, int most) {
    return least + static_cast<int>(random_.next() % static_cast<unsigned>(most - least + 1));
  }
  bool one_in(int count) { return between(1, count) == 1; }
  arith::Bits bits() {
    const arith::Bits high = random_.next();
    return (high << 64U) | random_.next();
  }
  // From 1 to `most`, growing with RapidCheck's size.
  int length(int most) { return between(1, std::clamp(most * size_ / rc::kNominalSize, 1, most)); }

  template <class Range>
  auto pick(const Range& choices) {
    return std::data(choices)[between(0, static_cast<int>(std::size(choices)) - 1)];
  }
  template <class T>
  T pick(std::initializer_list<T> choices) {
    return pick<std::initializer_list<T>>(choices);
  }

 private:
  rc::Random random_;
  int size_;
};

// `draw(dice)` gives a case, and `simpler(case)` a vector of cases, the boldest step first.
template <class Draw, class Simpler>
[[nodiscard]] auto generator(const Draw& draw, Simpler simpler) {
  using Case = std::invoke_result_t<const Draw&, Dice&>;
  return rc::Gen<Case>(
      [draw = std::decay_t<Draw>(draw), simpler](const rc::Random& random, int size) {
        Dice dice(random, size);
        return rc::shrinkable::shrinkRecur(
            draw(dice), [=](const Case& one) { return rc::seq::fromContainer(simpler(one)); });
      });
}

// Smaller values. Large ones are never counted down one by one, so shrinking always ends soon.
[[nodiscard]] inline std::vector<arith::Bits> smaller(arith::Bits value) {
  std::vector<arith::Bits> values;
  const auto offer = [&](arith::Bits other) {
    if (other < value && std::find(values.begin(), values.end(), other) == values.end()) {
      values.push_back(other);
    }
  };
  offer(0);
  offer(1);
  offer(value >> 1U);
  for (arith::Bits bit = arith::Bits{1} << (arith::kMaxWidth - 1); bit != 0; bit >>= 1U) {
    if ((value & bit) != 0) {
      offer(value ^ bit);
      offer((value ^ bit) | (bit >> 1U));
    }
  }
  if (value <= 256 || (value & (value - 1)) == 0) {
    offer(value - 1);
  }
  return values;
}

// The list with one run of items left out: halves first, single items last.
template <class Item>
[[nodiscard]] std::vector<std::vector<Item>> shorter(const std::vector<Item>& items) {
  std::vector<std::vector<Item>> lists;
  for (std::size_t run = (items.size() + 1) / 2; run > 0; run /= 2) {
    for (std::size_t start = 0; start + run <= items.size(); start += run) {
      std::vector<Item>& list = lists.emplace_back(items);
      list.erase(list.begin() + start, list.begin() + start + run);
    }
  }
  return lists;
}

}  // namespace eggog::generators
