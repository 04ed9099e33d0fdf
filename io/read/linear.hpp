#pragma once

#include "io/read/binders.hpp"
#include "io/read/grammar.hpp"

namespace pisigma::io {

/// One grammar for the text syntax, the computer algebra systems and the OEIS. It takes the union
/// of their forms, and asks for the dialect only where they disagree.
class Linear : public Grammar {
 public:
  Linear(Source& source, Tokens tokens, const Context& context, const Wrapping& wrapping,
         Dialect dialect);

 private:
  [[nodiscard]] bool is(Format notation) const { return dialect_.notation == notation; }
  [[nodiscard]] bool at_factor() const override;
  [[nodiscard]] bool divides_left_to_right() const override;
  Expr settled(const Expr& e) override;

  // Operands and names.
  Expr factor() override;
  void check_superscript(const Token& first);
  Expr atom();
  Expr parenthesised(std::string_view close);
  Expr number();
  Expr subscripted_range(std::string_view function);
  Expr named();
  [[nodiscard]] bool is_likely_parameter(const Token& name) const;
  void check_word(const Token& name);
  Expr parameter(const Token& name);
  [[nodiscard]] bool is_spaced_factor(const Token& name) const;
  [[nodiscard]] bool at_call_as_exponent() const;
  std::optional<Expr> before_parenthesis(const Token& name);
  Expr bracketed(const Token& name);
  Expr entry(const std::string& sequence, std::size_t begin, std::string_view close);
  [[nodiscard]] std::string unescaped(const Token& name) const;

  // Calls.
  std::optional<std::string_view> function_before_parenthesis(const Token& name);
  std::optional<Expr> letter_function(const Token& name);
  Expr applied(std::string_view function, const Token& name, std::string_view close);
  Expr generated(std::string_view function, std::string_view close);
  Expr command(const Token& name, std::string_view close);
  std::optional<Expr> guarded_binomial(const Token& name);
  bool take_option();
  Argument argument();
  bool take_call(std::string_view name, std::string_view open);
  Argument pair(Argument::Shape shape, std::string_view close);
  std::vector<Expr> items(std::string_view close);

  // The functions of analysis.
  std::optional<Expr> analysis_call(const Token& name);
  [[nodiscard]] std::optional<std::string_view> analysis_function(const Token& name) const;
  std::optional<Expr> indexed_call(const Token& name);
  Expr analysis_applied(std::string_view function, const Token& name, std::string_view close,
                        const Expr& power);
  Args in_our_order(std::string_view function, const Token& name, Args args);
  Expr limit_call(const Token& name, std::string_view close);
  Expr endless_range(std::string_view function, const Token& name);
  Expr multiple_polylog(const Token& name);
  Args flat_arguments(std::string_view close);

  Dialect dialect_;
  std::set<Expr> reversible_;
  std::set<std::string> escaped_;  ///< The parameters whose names were escaped.
  bool has_guard_ = false;
  bool is_product_bracket_ = false;  ///< Whether the next [ opens a factor.
};

}  // namespace pisigma::io
