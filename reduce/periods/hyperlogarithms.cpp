#include "reduce/periods/hyperlogarithms.hpp"

#include <algorithm>

#include "reduce/periods/roots.hpp"
#include "ringcore/algebra/linear.hpp"
#include "ringcore/algebra/partial_fractions.hpp"
#include "ringcore/arithmetic/univariate.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {

Words operator*(Words f, const Fraction& r) {
  if (r.is_zero()) return {};
  for (auto& [word, c] : f) c *= r;
  return f;
}

Fraction Hyperlogarithms::derivative(const Fraction& r) const {
  const auto of = [&](const Polynomial& p) {
    auto all = p.coefficients(t_);
    for (std::size_t i = 1; i < all.size(); ++i) all[i - 1] = all[i] * static_cast<long>(i);
    if (!all.empty()) all.pop_back();
    return Fraction(Polynomial::from_coefficients(t_, all));
  };
  return (of(r.num()) - r * of(r.den())) / r.den();
}

Words Hyperlogarithms::derivative(const Words& f) const {
  Words result;
  for (const auto& [word, r] : f) {
    add_term(result, word, derivative(r));
    if (!word.empty())
      add_term(result, word.substr(1), r / (Fraction::of(t_) - polylogs_.point(word[0])));
  }
  return result;
}

const Hyperlogarithms::Primitive& Hyperlogarithms::primitive(const Fraction& r) {
  if (const auto found = primitives_.find(r); found != primitives_.end()) return found->second;
  if (!zeros_and_poles(evaluate_, r.den(), t_))
    fail(ErrorCode::unsupported, "its generating function has poles that are no radicals");
  const auto [polynomial, poles] = partial_fractions(r, t_, evaluate_.factorizer());
  Coefficients raised = coefficients(polynomial, t_);
  raised.insert(raised.begin(), 0);
  for (std::size_t i = 1; i < raised.size(); ++i) raised[i] /= static_cast<long>(i);
  Primitive result{from_coefficients(raised, t_), {}};
  for (const auto& [p, digits] : poles) {
    add_term(result.residues, polylogs_.letter(Fraction::of(t_) - p), digits[0]);
    for (long i = 1; i < std::ssize(digits); ++i)
      result.rational -= digits[static_cast<std::size_t>(i)] / (pow(p, i) * i);
  }
  return primitives_[r] = std::move(result);
}

Fraction Hyperlogarithms::constant_term_at_zero(const Word& word, const Fraction& r) const {
  const long order = r.den().valuation(t_);
  if (order < std::ssize(word) - std::ranges::count(word, Polylogs::zero)) return 0;
  const auto count = static_cast<std::size_t>(order) + 1;
  Coefficients series(count);
  series[0] = 1;
  for (std::size_t i = word.size(); i-- > 0;) {
    Fraction running;
    Fraction before = std::exchange(series[0], 0);
    for (std::size_t n = 1; n < count; ++n) {
      if (word[i] != Polylogs::zero)
        running = (running - std::exchange(before, series[n])) / polylogs_.point(word[i]);
      series[n] = (word[i] == Polylogs::zero ? series[n] : running) / static_cast<long>(n);
    }
  }
  Coefficients above = coefficients(from_coefficients(series, t_) * r.num(), t_);
  Coefficients below = coefficients(r.den().lowered(t_, order), t_);
  above.resize(count);
  below.resize(count);
  for (std::size_t n = 0; n < count; ++n) {
    above[n] /= below[0];
    for (std::size_t j = n + 1; j < count; ++j) above[j] -= above[n] * below[j - n];
  }
  return above.back();
}

Words Hyperlogarithms::integral(const Words& f) {
  std::vector<Words> by_length;
  for (const auto& [word, r] : f) {
    by_length.resize(std::max(by_length.size(), word.size() + 1));
    by_length[word.size()].emplace(word, r);
  }
  Words result;
  Fraction at_zero;
  for (std::size_t length = by_length.size(); length-- > 0;) {
    for (const auto& [word, r] : by_length[length]) {
      checkpoint();
      const Fraction scale = rational_content(r);
      const auto& [rational, residues] = primitive(r / scale);
      for (const auto& [a, c] : residues) add_term(result, a + word, c * scale);
      if (rational.is_zero()) continue;
      add_term(result, word, rational * scale);
      at_zero += constant_term_at_zero(word, rational) * scale;
      if (length > 0)
        add_term(by_length[length - 1], word.substr(1),
                 rational * scale / (polylogs_.point(word[0]) - Fraction::of(t_)));
    }
  }
  add_term(result, {}, -at_zero);
  return result;
}

}  // namespace pisigma
