// Words that are exactly a machine integer. The processor reports their overflow with the result,
// but compilers use that report only when asked through their built-ins.
#pragma once

#include <eggog/arith/sign.hpp>
#include <eggog/arith/word.hpp>

namespace eggog::arith::detail {

template <class W>
concept MachineWord = std::same_as<W, Word<8>> || std::same_as<W, Word<16>> ||
                      std::same_as<W, Word<32>> || std::same_as<W, Word<64>>;

// `builtin(a, b, &value)` returns whether the result overflowed.
template <MachineWord W, class Builtin>
constexpr Checked<W> on_machine(W a, W b, Signedness signedness, Builtin builtin) {
  const auto in_type_of = [&]<class Integer>(Integer value) -> Checked<W> {
    const bool overflow =
        builtin(static_cast<Integer>(a.bits()), static_cast<Integer>(b.bits()), &value);
    return {W(value), overflow};
  };
  using Unsigned = typename W::Storage;
  return signedness == Signedness::kSigned ? in_type_of(std::make_signed_t<Unsigned>())
                                           : in_type_of(Unsigned());
}

}  // namespace eggog::arith::detail
