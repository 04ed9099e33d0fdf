#pragma once

#include <functional>
#include <set>

#include "io/read/meaning.hpp"
#include "io/read/tokens.hpp"

namespace pisigma::io {

/// The arithmetic that every notation shares, by recursive descent:
///
///     relation   = expression [("=" | "!=" | "<" | ...) expression]
///     expression = term {("+" | "-") term}
///     term       = signed {["*" | "/"] signed}
///     signed     = {"+" | "-"} factor
///
/// A notation supplies `factor`.
class Grammar {
 public:
  Grammar(const Source& source, std::vector<Token> tokens, std::string_view terminators);
  virtual ~Grammar() = default;
  Grammar(const Grammar&) = delete;
  Grammar& operator=(const Grammar&) = delete;

 protected:
  virtual Expr factor() = 0;
  /// Whether the next token begins a factor, so that a multiplication sign is implied.
  [[nodiscard]] virtual bool at_factor() const = 0;
  /// Whether a/b c, with the next token beginning c, is sure to mean (a/b)*c.
  [[nodiscard]] virtual bool divides_left_to_right() const = 0;

  /// All of the text.
  Expr whole();
  Expr relation();
  Expr expression();
  Expr term();
  Expr signed_factor();
  /// The operand, with the ! and !! that follow it.
  Expr factorials(Expr operand, std::size_t begin);
  Expr number_token();
  Expr symbol_token(const Token& token);
  /// Whether `name(` is a product: a space stands between them, or the name occurs on its own too.
  [[nodiscard]] bool multiplies_parenthesis(const Token& name) const;
  [[noreturn]] void refuse_call(const Token& name) const;

  [[nodiscard]] const Token& peek(std::size_t ahead = 0) const;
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

  const Source& source_;
  std::vector<Token> tokens_;
  std::size_t next_ = 0;
  Names names_;

 private:
  std::set<std::string> plain_names_;
  long depth_ = 0;
};

/// Throws `limit` if reading has gone deeper than the limit on nesting.
void check_nesting(long depth);

}  // namespace pisigma::io
