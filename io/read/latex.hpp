#pragma once

#include "io/read/grammar.hpp"

namespace pisigma::io {

/// LaTeX, as papers, web pages and other systems write it.
class Latex : public Grammar {
 public:
  Latex(Source& source, Tokens tokens, const Context& context, const Wrapping& wrapping);

 private:
  /// The scripts on a name, in any order.
  struct Scripts {
    std::vector<Expr> below;
    std::optional<Expr> order;  ///< Raised and in parentheses.
    std::optional<Expr> exponent;
    long primes = 0;
  };

  [[nodiscard]] bool is_printed_by(Format system) const { return context_.syntax == system; }
  [[nodiscard]] bool at_factor() const override;
  [[nodiscard]] bool is_counting(const Expr& e) const;
  [[nodiscard]] bool divides_left_to_right() const override { return false; }
  Expr settled(const Expr& e) override;

  // Structure.
  Expr factor() override;
  Expr atom();
  Expr closed_by(std::string_view close);
  Expr parenthesised(std::size_t begin);
  Expr square_bracketed(std::size_t begin);
  [[nodiscard]] bool may_be_rounded(const Expr& top, const Expr& bottom) const;
  Expr unless_needless(const Expr& e, std::size_t begin);
  Expr group(std::size_t begin, std::string_view close);
  Expr command(const Token& token);
  /// A group, or else a single token: \frac12 is a half.
  Expr argument();
  Expr script();
  std::vector<Expr> list();
  Expr big_operator();
  std::optional<Expr> root_sum(std::size_t begin);

  // Binomials and factorial powers.
  [[nodiscard]] bool at_stack(std::size_t open) const;
  Expr stack();
  Expr chosen(const Expr& n, const Expr& k);
  Expr gaussian(const Expr& n, const Expr& k);
  std::optional<Expr> multiset(std::size_t begin);
  std::optional<Expr> prescripted_binomial();
  std::optional<Expr> continental_binomial(const Token& name, const Scripts& found);
  std::optional<Expr> braced_factorial_power();
  std::optional<Expr> barred_power(const Expr& base, std::size_t begin);

  // Names.
  bool drop_braces_of_name();
  Expr named();
  Expr plain_symbol(const Token& name);
  std::optional<Expr> function(const Token& name);
  Expr subscripted(const Token& name, const Scripts& found);
  Scripts scripts();
  /// Whether the script at `ahead` is one parenthesis in braces.
  [[nodiscard]] bool at_order(std::size_t ahead) const;
  /// Whether the arguments of a function follow, as (x) or as SymPy's {(x)}.
  [[nodiscard]] bool at_arguments(std::size_t ahead = 0) const;
  std::vector<Expr> arguments();

  // The functions of analysis.
  std::optional<Expr> analysis_call(const Token& name);
  Expr elementary(std::string_view function, const Token& name);
  std::optional<Expr> zeta_value(const Token& name);
  Args zeta_arguments(bool& has_bar);
  std::optional<Expr> polylogarithm(const Token& name);
  std::optional<Expr> s_sum(const Token& name);
};

}  // namespace pisigma::io
