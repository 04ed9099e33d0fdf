#include "reduce/from_ring/word_reader.hpp"

#include <algorithm>

#include "reduce/constants/normal_form.hpp"

namespace pisigma {
namespace {

class WordReader {
 public:
  WordReader(Converter& convert, WordBasis& words, bool is_quiet)
      : convert_(convert), ring_(convert.ring()), words_(words), is_quiet_(is_quiet) {}

  Converted operator()(const Expr& e) {
    if (!has_word(e)) return is_quiet_ ? convert_.quietly(e) : convert_(e);
    checkpoint();
    if (e.kind() == Expr::Kind::call) return *word(e);
    if (e.kind() == Expr::Kind::add) return addition(e);
    if (const auto power = as_power(e)) {
      Converted result = (*this)(power->base);
      result.element = ring_.power(result.element, small_integer(value(power->exponent)));
      return result;
    }
    Converted result{element(1)};
    for (const auto& arg : e.args()) {
      const Converted factor = (*this)(arg);
      result.domain &= factor.domain;
      result.element = ring_.multiply(result.element, factor.element);
    }
    return result;
  }

 private:
  bool has_word(const Expr& e) {
    if (!depends_on(e, convert_.settings().var)) return false;
    if (const auto power = as_power(e))
      return is_integer(power->exponent) && !is_negative(power->exponent) && has_word(power->base);
    if (e.kind() == Expr::Kind::add || e.kind() == Expr::Kind::multiply)
      return std::ranges::any_of(e.args(), [&](const Expr& arg) { return has_word(arg); });
    return e.kind() == Expr::Kind::call && word(e).has_value();
  }

  Converted addition(const Expr& e) {
    Converted result;
    std::map<Monomial, Numbers> terms;
    const auto take = [&](Converted&& term) {
      result.domain &= term.domain;
      for (auto& [monomial, c] : term.element) terms[monomial].push_back(std::move(c));
    };
    Args plain;
    for (const auto& arg : e.args()) has_word(arg) ? take((*this)(arg)) : plain.push_back(arg);
    take((*this)(add(plain)));
    for (auto& [monomial, all] : terms) add_term(result.element, monomial, total(std::move(all)));
    return result;
  }

  const std::optional<Converted>& word(const Expr& e) {
    const auto found = known_.find(e);
    return found != known_.end() ? found->second : known_.emplace(e, read_word(e)).first->second;
  }

  /// Nothing for what the converter has to reduce or refuse.
  std::optional<Converted> read_word(const Expr& e) {
    const bool has_bases = e.node().name == "s_sum";
    const bool has_signs = is_call(e, fn::harmonic_sum);
    if (!has_bases && !has_signs && !is_call(e, fn::harmonic)) return std::nullopt;
    Args args = e.args();
    if (!has_bases && !has_signs) args = {args.size() > 1 ? args.back() : 1, args.front()};
    const auto limit = args.back() == convert_.var()
                           ? LinearForm{1, 0}
                           : linear_form(args.back(), convert_.settings().var);
    const auto steps = limit && limit->slope == 1 && is_number(limit->offset)
                           ? value(limit->offset).to_long()
                           : std::nullopt;
    // The ring shifts by single steps.
    constexpr long few_steps = 16;
    if (!steps || std::abs(*steps) > few_steps) return std::nullopt;
    const std::size_t length = has_bases ? args.size() / 2 : args.size() - 1;
    std::vector<long> weights;
    Numbers bases;
    for (std::size_t i = 0; i < length; ++i) {
      if (!is_integer(args[i]) || args[i] == 0 || (is_negative(args[i]) && !has_signs))
        return std::nullopt;
      weights.push_back(std::abs(small_integer(value(args[i]))));
      const auto base = has_bases ? as_constant(convert_.quietly(args[length + i]).element)
                                  : value(args[i]).sign();
      if (!base || base->is_zero() ||
          (has_bases && depends_on(args[length + i], convert_.settings().var)))
        return std::nullopt;
      bases.push_back(*base);
    }
    return Converted{ring_.shift(generator(words_.generator_of(weights, bases)), *steps),
                     {std::max(-*steps, 0L)}};
  }

  Converter& convert_;
  Ring& ring_;
  WordBasis& words_;
  bool is_quiet_;
  std::unordered_map<Expr, std::optional<Converted>, ExprHash> known_;
};

}  // namespace

Converted read_with_words(Converter& convert, WordBasis& words, const Expr& e, bool is_quiet) {
  return WordReader(convert, words, is_quiet)(e);
}

}  // namespace pisigma
