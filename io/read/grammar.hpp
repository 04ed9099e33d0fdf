#pragma once

#include <functional>
#include <set>

#include "io/read/census.hpp"
#include "io/read/conditions.hpp"
#include "io/read/meaning.hpp"
#include "io/read/statement.hpp"
#include "reduce/functions/function.hpp"

namespace pisigma::io {

/// What every notation shares, by recursive descent:
///
///     statement  = relation {separator chain}
///     chain      = expression {sign expression}
///     relation   = expression [sign expression]
///     expression = term {("+" | "-") term}
///     term       = signed {["*" | "/"] signed}
///     signed     = {"+" | "-"} factor
///
/// A notation supplies `factor`.
class Grammar {
 public:
  /// The tokens have been freed of what `wrapping` tells of.
  Grammar(Source& source, Tokens tokens, const Context& context, const Wrapping& wrapping);
  virtual ~Grammar() = default;
  Grammar(const Grammar&) = delete;
  Grammar& operator=(const Grammar&) = delete;

  /// All of the text.
  Reading statement();

 protected:
  virtual Expr factor() = 0;
  /// Whether the next token begins a factor, so that a multiplication sign is implied.
  [[nodiscard]] virtual bool at_factor() const = 0;
  /// Whether a/b c, with the next token beginning c, is sure to mean (a/b)*c.
  [[nodiscard]] virtual bool divides_left_to_right() const = 0;
  /// Gives the names and functions of a whole formula their meaning.
  virtual Expr settled(const Expr& e) = 0;

  // Arithmetic.
  Expr relation();
  Expr expression();
  Expr term();
  Expr signed_factor();
  /// The operand, with the ! and !! that follow it.
  Expr factorials(Expr operand, std::size_t begin);
  /// Also e^(2*pi*I/5), where those are the constants.
  Expr raised(const Expr& base, const Expr& exponent, std::size_t begin);
  Expr number_token();
  Expr symbol_token(const Token& token);
  /// Refuses or warns unless a parenthesis at `ahead` surely multiplies this name.
  void expect_product(const Token& name, std::size_t ahead, bool is_spaced);
  [[noreturn]] void refuse_call(const Token& name) const;

  // Conditions, and sums with their limits in scripts.
  /// Up to a closing bracket or the end. Under a sum sign, i, j <= n bounds both names.
  std::vector<Chain> chains(bool under_sum);
  Chain chain(bool under_sum);
  /// From the caller and from the text, once that has been read.
  [[nodiscard]] std::vector<Expr> facts_known() const;
  /// Reads the term of a sum or product whose sign stood from `begin` to here.
  Expr under_operator(std::string_view function, std::size_t begin,
                      const std::vector<Chain>& limits, const std::optional<Expr>& upper,
                      const std::optional<Expr>& body = {});
  /// Before an upper limit without braces, as in ^n-1 and ^2n. If the text `is_typeset`, its
  /// writer has seen a limit of one character, so that is taken where the rest looks like a term.
  void check_upper_limit(const std::vector<Chain>& limits, bool is_typeset);
  /// A name for max(a, b), which only an upper limit may be.
  Expr larger_of(const std::vector<Expr>& both, const Token& name);
  /// max(hi, lo - 1) is how an empty range is kept empty in SymPy and Maple.
  [[nodiscard]] Expr without_clamp(const Expr& hi, const Expr& lo) const;

  // The functions of analysis, as people write them.
  /// The argument of sin kx or log 2, which has no brackets.
  Expr bare_argument(std::string_view function, const Token& name);
  /// sin^2(x) is a square, and sin^-1(x) the inverse function.
  Expr function_power(std::string_view function, const Args& args, const Expr& power,
                      std::size_t begin);
  /// Hurwitz's function or a multiple zeta value, which papers write alike.
  Expr zeta_of(const Args& args, std::size_t begin);
  /// From the bracket of lim_{n -> infinity} on.
  Expr under_limit(std::size_t begin);

  // The tokens.
  [[nodiscard]] const Token& peek(std::size_t ahead = 0) const {
    return token_at(tokens_, next_ + ahead);
  }
  /// How far ahead the token after this token or group is.
  [[nodiscard]] std::size_t after(std::size_t ahead) const {
    return past(tokens_, next_ + ahead) - next_;
  }
  [[nodiscard]] bool holds(std::size_t ahead, std::string_view signs) const {
    return holds_sign(tokens_, next_ + ahead, signs);
  }
  [[nodiscard]] bool at_lone(std::size_t ahead = 0) const {
    return is_lone(tokens_, next_ + ahead);
  }
  const Token& advance();
  bool take(std::string_view sign);
  void expect(std::string_view sign);
  [[noreturn]] void unexpected(std::string_view wanted) const;
  /// The end of the last token that was read.
  [[nodiscard]] std::size_t here() const { return tokens_[next_ - 1].end; }
  /// Builds a node that was typed from `begin` to here. Its syntax errors get that place.
  Expr typed(std::size_t begin, const std::function<Expr()>& build) const;

  /// Counts one level of recursion while it lives, and throws `limit` past the limit on nesting.
  class Level {
   public:
    explicit Level(Grammar& grammar);
    ~Level() { --depth_; }
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;

   private:
    long& depth_;
  };

  Source& source_;
  Tokens tokens_;
  std::size_t next_ = 0;
  Context context_;
  Census census_;
  Names names_;
  std::vector<Range> enclosing_;  ///< Of the sums with limits in scripts, as far as they are open.
  std::vector<Expr> assumed_;

 private:
  bool take_full_stop();
  [[nodiscard]] bool at_function() const;
  [[nodiscard]] bool has_later_term_with(const std::string& name) const;
  void check_descent(const std::vector<Chain>& limits, const Expr& term, std::size_t begin,
                     std::size_t end);

  void enumeration(Chain& chain);
  bool take_interval(Chain& chain);
  std::vector<Expr> facts();
  void check_reach(const Expr& formula) const;

  Wrapping wrapping_;
  long depth_ = 0;
  std::map<Expr, std::pair<Expr, Expr>> maxima_;
  /// The signs of the sums after which more terms follow, by their indices.
  std::map<std::string, std::pair<std::size_t, std::size_t>> followed_by_terms_;
  std::set<std::string> determined_;            ///< Indices without a range, as the j of i + j = n.
  std::optional<Expr> last_factor_;             ///< Of the last term, if that had several.
  std::pair<Expr, std::size_t> last_operator_;  ///< With its end.
};

/// Throws `limit` if reading has gone deeper than the limit on nesting.
void check_nesting(long depth);

}  // namespace pisigma::io
