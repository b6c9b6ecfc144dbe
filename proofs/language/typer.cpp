#include "proofs/language/typer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "proofs/language/evaluate.hpp"

namespace eggog::language {
namespace {

Integer number(const std::string& text) {
  return Integer(text, text.starts_with("0x") || text.starts_with("0b") ? 0 : 10);
}

// How many low bits of one operand decide the bits of `step` that are needed.
int needed_of(const Formula& formula, const Step& step, std::size_t position) {
  switch (step.kind) {
    case Kind::kCast: return std::min(step.needed, step.word->width);
    case Kind::kBitAnd: {
      // Only these ranges hold even if a shift inside has been cut short.
      const Step& mask = formula.steps[step.operands[1 - position]];
      if (mask.is_constant() || mask.kind == Kind::kName) {
        return std::min(step.needed, mask.range.least < 0 ? kEveryBit : mask.range.type().width);
      }
      return step.needed;
    }
    case Kind::kNegate:
    case Kind::kInvert:
    case Kind::kAdd:
    case Kind::kSubtract:
    case Kind::kMultiply:
    case Kind::kBitOr:
    case Kind::kBitXor: return step.needed;
    case Kind::kShiftLeft: return position == 0 ? step.needed : kEveryBit;
    case Kind::kIf: return position == 0 ? kEveryBit : step.needed;
    default: return kEveryBit;
  }
}

}  // namespace

Typer::Typer(const Source& source, int longest_shift, std::string context)
    : source_(source), longest_shift_(longest_shift), context_(std::move(context)) {}

void Typer::fail(Span span, const std::string& cause) const {
  source_.fail(span, cause + context_);
}

Index Typer::append(Step step) {
  if (step.range.type().width > kMaxBits) {
    fail(step.span,
         fmt::format("this may need more than the {} bits that a value can have", kMaxBits));
  }
  formula_.steps.push_back(std::move(step));
  return formula_.steps.size() - 1;
}

void Typer::declare(const Variable& variable, Span span) {
  const auto number = static_cast<int>(formula_.variables.size());
  define(variable.name,
         append({Kind::kName, {}, range_of(variable.type), variable.type, span, number}), span);
  formula_.variables.push_back(variable);
  longest_shift_ = std::max(longest_shift_, variable.type.width);
}

void Typer::define(const std::string& name, Index step, Span span) {
  if (!names_.emplace(name, step).second) {
    source_.fail(span, fmt::format("'{}' is already defined", name));
  }
}

Index Typer::constant(const Integer& value, Span span) {
  return append({Kind::kNumber, {}, {value, value}, {}, span});
}

Index Typer::value(const Expression& expression) {
  std::vector<Index> steps;
  for (const Part& part : expression) {
    std::vector<Index> operands;
    std::vector<Span> spans;
    for (const Index operand : part.operands) {
      operands.push_back(steps[operand]);
      spans.push_back(expression[operand].span);
    }
    steps.push_back(translate(part, operands, spans));
  }
  return steps.back();
}

Index Typer::condition(const Expression& expression) {
  const Index step = value(expression);
  require_truth(step, expression.back().span);
  return step;
}

Type Typer::type(const TypeName& name) {
  return {
      require_constant(value(name.width), name.width.back().span, "a width", 1, arith::kMaxWidth),
      name.is_signed};
}

Formula Typer::finish(std::span<const Index> roots) {
  for (const Index root : roots) {
    formula_.steps[root].needed = kEveryBit;
  }
  for (auto step = formula_.steps.rbegin(); step != formula_.steps.rend(); ++step) {
    step->needed = std::max(step->needed, 1);
    for (std::size_t position = 0; position < step->operands.size(); ++position) {
      int& needed = formula_.steps[step->operands[position]].needed;
      needed = std::max(needed, needed_of(formula_, *step, position));
    }
  }
  return std::move(formula_);
}

Index Typer::translate(const Part& part, const std::vector<Index>& operands,
                       const std::vector<Span>& spans) {
  switch (part.kind) {
    case Kind::kNumber: return constant(number(part.text), part.span);
    case Kind::kName: return name(part);
    case Kind::kCast:
      return cast({require_constant(operands[0], spans[0], "a width", 1, arith::kMaxWidth),
                   part.text == "s"},
                  operands[1], part.span);
    case Kind::kCall: return call(part, operands, spans);
    case Kind::kField: return field(part, operands[0]);
    case Kind::kAnd:
    case Kind::kOr:
    case Kind::kImplies: require_truth(operands[1], spans[1]); [[fallthrough]];
    case Kind::kNot:
    case Kind::kIf: require_truth(operands[0], spans[0]); [[fallthrough]];
    default: return operation(part.kind, operands, part.span);
  }
}

Index Typer::name(const Part& part) {
  if (const auto found = names_.find(part.text); found != names_.end()) {
    return found->second;
  }
  if (part.text == "true" || part.text == "false") {
    return constant(part.text == "true" ? 1 : 0, part.span);
  }
  std::vector<std::string> known;
  known.reserve(names_.size());
  for (const auto& entry : names_) {
    known.push_back(entry.first);
  }
  source_.fail(part.span,
               fmt::format("unknown name '{}'{}", part.text, suggestion(part.text, known)));
}

Index Typer::operation(Kind kind, const std::vector<Index>& operands, Span span) {
  Step step{kind, operands, {}, inherited_word(kind, operands), span};
  if (kind == Kind::kShiftLeft) {
    const Step& count = at(operands[1]);
    if (count.is_constant() && count.range.most > kMaxBits) {
      fail(span, fmt::format("a left shift goes at most {} places", kMaxBits));
    }
    step.number = clamped(count.range.most, 0, count.is_constant() ? kMaxBits : longest_shift_);
  }
  std::vector<Range> ranges;
  std::vector<Value> constants;
  for (const Index operand : operands) {
    ranges.push_back(at(operand).range);
    if (at(operand).is_constant()) {
      constants.push_back({at(operand).range.least});
    }
  }
  step.range = infer_range(kind, ranges, step.number);
  if (constants.size() == operands.size()) {
    const Value folded =
        apply(kind, constants[0], constants[constants.size() / 2], constants.back());
    if (folded.fault == Fault::kNone) {
      step.is_folded = true;
      step.range = {folded.number, folded.number};
    }
  }
  return append(std::move(step));
}

Index Typer::cast(Type type, Index operand, Span span) {
  const Range& range = at(operand).range;
  if (at(operand).is_constant()) {
    const Integer wrapped = wrap(range.least, type);
    return append({Kind::kNumber, {}, {wrapped, wrapped}, type, span});
  }
  return append({Kind::kCast,
                 {operand},
                 range_of(type).contains(range) ? range : range_of(type),
                 type,
                 span});
}

void Typer::require_truth(Index index, Span span) const {
  if (!Range{0, 1}.contains(at(index).range)) {
    fail(span, "expected a condition, or a value that is only ever 0 or 1; compare this one");
  }
}

int Typer::require_constant(Index index, Span span, const char* what, int least, int most) const {
  if (!at(index).is_constant()) {
    fail(span, fmt::format("{} must be a constant", what));
  }
  const Integer& value = at(index).range.least;
  if (value < least || value > most) {
    fail(span, fmt::format("{} is from {} to {}, not {:.40}", what, least, most, value.get_str()));
  }
  return static_cast<int>(value.get_si());
}

// An operation that cannot carry out of a word gives a word: the widest that it takes.
std::optional<Type> Typer::inherited_word(Kind kind, const std::vector<Index>& operands) const {
  if (kind == Kind::kInvert || kind == Kind::kShiftRight) {
    return at(operands[0]).word;
  }
  if (kind != Kind::kBitAnd && kind != Kind::kBitOr && kind != Kind::kBitXor &&
      kind != Kind::kMin && kind != Kind::kMax && kind != Kind::kIf) {
    return {};
  }
  const Step& a = at(operands[operands.size() - 2]);
  const Step& b = at(operands.back());
  const auto word = !a.word || (b.word && b.word->width > a.word->width) ? b.word : a.word;
  const auto fits = [&](const Step& step) {
    return step.word || fits_either_way(step.range, *word);
  };
  return word && fits(a) && fits(b) ? word : std::nullopt;
}

}  // namespace eggog::language
