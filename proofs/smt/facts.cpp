#include "proofs/smt/facts.hpp"

#include <algorithm>

#include "proofs/smt/evaluate.hpp"

namespace eggog::smt {
namespace {

// The top set bit and all below it.
Bits smeared(Bits value) {
  for (int step = 1; step < arith::kMaxWidth; step *= 2) {
    value |= value >> step;
  }
  return value;
}

// Known bits bound the value, and the bits on which both bounds agree from the top are known.
Facts tightened(Facts facts, int width) {
  const Bits all = mask(width);
  facts.least = std::max(facts.least, facts.ones & all);
  facts.most = std::min(facts.most, ~facts.zeros & all);
  const Bits agreed = ~smeared(facts.least ^ facts.most);
  facts.ones = (facts.ones | (facts.least & agreed)) & all;
  facts.zeros = (facts.zeros | (~facts.least & agreed)) & all;
  return facts;
}

Facts inverted(const Facts& a, Bits all) { return {a.ones, a.zeros, all - a.most, all - a.least}; }

Facts sum(const Facts& a, const Facts& b, Bits carry, Bits all) {
  // Carries only grow with the operands, so those of the extremes bound all others.
  const Bits highest = ~a.zeros + ~b.zeros + carry;
  const Bits lowest = a.ones + b.ones + carry;
  const Bits known_carries = ~(highest ^ a.zeros ^ b.zeros) | (lowest ^ a.ones ^ b.ones);
  const Bits known = (a.zeros | a.ones) & (b.zeros | b.ones) & known_carries;
  Facts facts{~lowest & known, lowest & known};
  const auto wraps = [&](Bits x, Bits y) { return y > all - x || (carry != 0 && y == all - x); };
  if (wraps(a.least, b.least) == wraps(a.most, b.most)) {
    facts.least = (a.least + b.least + carry) & all;
    facts.most = (a.most + b.most + carry) & all;
  }
  return facts;
}

Facts product(const Facts& a, const Facts& b, Bits all) {
  const bool fits = a.most == 0 || b.most <= all / a.most;
  return fits ? Facts{0, 0, a.least * b.least, a.most * b.most} : Facts{};
}

Facts shifted_left(const Facts& a, Bits count, int width) {
  if (count >= static_cast<Bits>(width)) {
    return exactly(0, width);
  }
  Facts facts{~(~a.zeros << count), a.ones << count};
  if (a.most <= mask(width) >> count) {
    facts.least = a.least << count;
    facts.most = a.most << count;
  }
  return facts;
}

// Also the cut to `width` bits that an extraction makes.
Facts shifted_right(const Facts& a, Bits count, int width) {
  if (count >= arith::kMaxWidth) {
    return exactly(0, width);
  }
  Facts facts{a.zeros >> count, a.ones >> count};
  if (((a.least ^ a.most) >> count) <= mask(width)) {
    facts.least = (a.least >> count) & mask(width);
    facts.most = (a.most >> count) & mask(width);
  }
  return facts;
}

Facts sign_extended(const Facts& a, int from, int to) {
  const Bits sign = Bits{1} << (from - 1);
  const Bits fill = mask(to) & ~mask(from);
  if ((a.ones & sign) != 0) {
    return {a.zeros, a.ones | fill, a.least | fill, a.most | fill};
  }
  return (a.zeros & sign) != 0 ? a : Facts{a.zeros, a.ones};
}

Facts either(const Facts& a, const Facts& b) {
  return {a.zeros & b.zeros, a.ones & b.ones, std::min(a.least, b.least), std::max(a.most, b.most)};
}

Facts entries(const Circuit::Table& table, const Facts& index, int width) {
  const auto entry = [&](Bits at) {
    return exactly(at < table.size() ? table[static_cast<std::size_t>(at)] : 0, width);
  };
  Facts facts = entry(index.most);
  for (Bits at = index.least; at < index.most && at < table.size(); ++at) {
    facts = either(facts, entry(at));
  }
  return facts;
}

Facts truth(bool surely, bool never) {
  return surely || never ? exactly(surely ? 1 : 0, 1) : anything(1);
}

Facts transfer(const Circuit& circuit, const Operation& operation) {
  const Node& first = circuit[operation.operands[0]];
  const Node& second = circuit[operation.operands[1]];
  const Facts& a = first.facts;
  const Facts& b = second.facts;
  const int width = operation.width;
  const Bits all = mask(width);
  switch (operation.op) {
    case Op::kNot: return inverted(a, all);
    case Op::kExtract: return shifted_right(a, operation.parameter, width);
    case Op::kZeroExtend: return a;
    case Op::kSignExtend: return sign_extended(a, first.width, width);
    case Op::kLookup: return entries(circuit.table(operation.parameter), a, width);
    case Op::kAnd: return {a.zeros | b.zeros, a.ones & b.ones, 0, std::min(a.most, b.most)};
    case Op::kOr: return {a.zeros & b.zeros, a.ones | b.ones, std::max(a.least, b.least)};
    case Op::kXor:
      return {(a.zeros & b.zeros) | (a.ones & b.ones), (a.zeros & b.ones) | (a.ones & b.zeros)};
    case Op::kAdd: return sum(a, b, 0, all);
    case Op::kSubtract: return sum(a, inverted(b, all), 1, all);
    case Op::kMultiply: return product(a, b, all);
    case Op::kDivide:
      return b.least > 0 ? Facts{0, 0, a.least / b.most, a.most / b.least} : Facts{};
    case Op::kRemainder: return {0, 0, 0, b.least > 0 ? std::min(a.most, b.most - 1) : a.most};
    case Op::kShiftLeft: return second.is_constant() ? shifted_left(a, b.ones, width) : Facts{};
    case Op::kShiftRight:
      return second.is_constant() ? shifted_right(a, b.ones, width) : Facts{0, 0, 0, a.most};
    case Op::kEqual:
      return truth(false, ((a.zeros & b.ones) | (a.ones & b.zeros)) != 0 || a.most < b.least ||
                              b.most < a.least);
    case Op::kLess: return truth(a.most < b.least, a.least >= b.most);
    case Op::kConcat:
      return {(a.zeros << second.width) | b.zeros, (a.ones << second.width) | b.ones,
              (a.least << second.width) | b.least, (a.most << second.width) | b.most};
    case Op::kSelect: return either(b, circuit[operation.operands[2]].facts);
    case Op::kConstant:
    case Op::kVariable: break;
  }
  return {};
}

}  // namespace

Facts exactly(Bits value, int width) {
  value &= mask(width);
  return {~value & mask(width), value, value, value};
}

Facts anything(int width) { return {0, 0, 0, mask(width)}; }

Facts infer_facts(const Circuit& circuit, const Operation& operation) {
  bool is_wide = operation.width > arith::kMaxWidth;
  bool is_constant = true;
  std::array<Bits, 3> values{};
  for (int index = 0; index < arity(operation.op); ++index) {
    const Node& operand = circuit[operation.operands[index]];
    is_wide = is_wide || operand.is_wide();
    is_constant = is_constant && operand.is_constant();
    values[index] = operand.facts.ones;
  }
  if (is_wide) {
    return anything(operation.width);
  }
  return is_constant ? exactly(compute(circuit, operation, values), operation.width)
                     : tightened(transfer(circuit, operation), operation.width);
}

}  // namespace eggog::smt
