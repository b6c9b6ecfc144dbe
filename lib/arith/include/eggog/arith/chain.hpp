// Numbers of several words, least significant first, added and subtracted in place.
#pragma once

#include <eggog/arith/add.hpp>
#include <span>
#include <stdexcept>

namespace eggog::arith {

template <DomainWord W>
struct ChainFlags {
  BitOf<W> carry;  // or borrow
  BitOf<W> overflow;
};

namespace detail {

template <DomainWord W, class Step>
constexpr ChainFlags<W> chain(std::span<W> total, std::span<const W> operand, BitOf<W> carry,
                              Step step) {
  if (total.empty() || total.size() != operand.size()) {
    throw std::invalid_argument("a chain needs two numbers of the same length, not 0");
  }
  BitOf<W> overflow = carry;
  for (std::size_t index = 0; index < total.size(); ++index) {
    const auto [value, row, carry_out, does_not_fit, above, below] =
        step(total[index], operand[index], carry);
    total[index] = value;
    carry = carry_out;
    // Only the top word has a sign.
    overflow = does_not_fit;
  }
  return {carry, overflow};
}

}  // namespace detail

template <DomainWord W>
constexpr ChainFlags<W> add_chain(std::span<W> total, std::span<const W> addend,
                                  const BitOf<W>& carry_in) {
  return detail::chain(total, addend, carry_in, add<W>);
}

template <DomainWord W>
constexpr ChainFlags<W> subtract_chain(std::span<W> total, std::span<const W> subtrahend,
                                       const BitOf<W>& borrow_in) {
  return detail::chain(total, subtrahend, borrow_in, subtract<W>);
}

}  // namespace eggog::arith
