// Turns expressions into the steps of a formula. Everything here throws InputError.
#pragma once

#include <map>

#include "proofs/language/formula.hpp"

namespace eggog::language {

class Typer {
 public:
  // Left shifts by a variable count get room for `longest_shift` places, or for the widest
  // variable. `context` ends each message that depends on it, such as " (at n = 3)".
  Typer(const Source& source, int longest_shift, std::string context = "");

  void declare(const Variable& variable, Span span);
  void define(const std::string& name, Index step, Span span);
  [[nodiscard]] Index constant(const Integer& value, Span span);

  // The step that stands for the whole expression.
  [[nodiscard]] Index value(const Expression& expression);
  // Likewise, for one that can only be 0 or 1.
  [[nodiscard]] Index condition(const Expression& expression);
  [[nodiscard]] Type type(const TypeName& name);

  [[nodiscard]] const Formula& formula() const { return formula_; }
  // `roots` are the steps whose exact values are wanted.
  [[nodiscard]] Formula finish(std::span<const Index> roots);

 private:
  [[noreturn]] void fail(Span span, const std::string& cause) const;
  [[nodiscard]] const Step& at(Index index) const { return formula_.steps[index]; }
  Index append(Step step);
  Index translate(const Part& part, const std::vector<Index>& operands,
                  const std::vector<Span>& spans);
  Index name(const Part& part);
  Index operation(Kind kind, const std::vector<Index>& operands, Span span);
  Index cast(Type type, Index operand, Span span);
  void require_truth(Index index, Span span) const;
  [[nodiscard]] int require_constant(Index index, Span span, const char* what, int least,
                                     int most) const;
  [[nodiscard]] std::optional<Type> inherited_word(Kind kind,
                                                   const std::vector<Index>& operands) const;

  // In calls.cpp.
  Index call(const Part& part, const std::vector<Index>& operands, const std::vector<Span>& spans);
  Index power(const Part& part, const std::vector<Index>& operands, const std::vector<Span>& spans);
  Index library_call(const Function& function, const Part& part, std::vector<Index> operands,
                     const std::vector<Span>& spans);
  Index field(const Part& part, Index operand);
  void require_count(const Part& part, std::size_t least, std::size_t most) const;
  void require_fit(const Step& call, Index argument, Span span) const;

  const Source& source_;
  int longest_shift_;
  std::string context_;
  std::map<std::string, Index> names_;
  Formula formula_;
};

}  // namespace eggog::language
