#include "reduce/check/self_check.hpp"

#include <algorithm>
#include <unordered_map>

#include "reduce/check/sample.hpp"
#include "reduce/constants/zero_test.hpp"

namespace pisigma {
namespace {

Expr with_shortcuts(const Expr& e, const std::map<Expr, Expr>& shortcuts) {
  if (shortcuts.empty()) return e;
  if (const auto found = shortcuts.find(e); found != shortcuts.end()) return found->second;
  return map_args(e, [&](const Expr& arg) { return with_shortcuts(arg, shortcuts); });
}

class Check {
 public:
  Check(const Claim& claim, const Domain& domain) : claim_(claim), domain_(claim.given & domain) {
    std::vector<Expr> parts;
    for (const auto& [input, answer] : claim.identities) {
      identities_.push_back({with_shortcuts(input, claim.domain.shortcuts), answer});
      parts.insert(parts.end(), {input, answer});
    }
    for (const auto& constraint : claim.constraints) parts.push_back(constraint.difference);
    all_ = add(parts);
    compared_.resize(identities_.size());
    terms_.resize(identities_.size());
    if (identities_.size() > 1) number_terms();
  }

  [[nodiscard]] const Expr& all() const { return all_; }
  [[nodiscard]] long fewest() const { return std::ranges::min(compared_); }
  [[nodiscard]] bool has_obstacle() const { return obstacle_.has_value(); }
  /// Throws the error that kept a value from being computed, if there was one.
  void report_obstacle() const {
    if (obstacle_)
      fail(obstacle_->code(), std::string("the answer cannot be checked, as ") + obstacle_->what());
  }

  /// At so many values of var in a row, from about `from` on.
  void compare(unsigned seed, Bindings chosen, long from, long points) {
    chosen[claim_.var] = from;
    domain_.from = from;
    Sample sample(all_, domain_, claim_.var, seed, chosen);
    sample.constrain(claim_.constraints, from);
    try {
      for (long k = sample.index(); k < sample.index() + points; ++k) {
        if (!sample.is_inside(k)) continue;
        TermValues known(distinct_terms_);
        for (std::size_t i = 0; i < identities_.size(); ++i)
          compared_[i] += agrees(i, sample, k, known) ? 1 : 0;
      }
    } catch (const Error& error) {
      // Some values, such as 5^(10^9), are too large to compare.
      if (error.code() != ErrorCode::limit && error.code() != ErrorCode::unsupported) throw;
      obstacle_ = error;
    }
  }

 private:
  /// By the numbers of the terms, at one point.
  using TermValues = std::vector<std::optional<Fraction>>;

  /// Many answers, such as the elements of a tower, share their terms.
  void number_terms() {
    std::unordered_map<const Expr::Node*, std::size_t> numbers;
    for (std::size_t i = 0; i < identities_.size(); ++i) {
      const Expr& answer = identities_[i].answer;
      if (answer.kind() != Expr::Kind::add) continue;
      for (const auto& term : answer.args())
        terms_[i].push_back(numbers.try_emplace(&term.node(), numbers.size()).first->second);
    }
    distinct_terms_ = numbers.size();
  }

  std::optional<Fraction> answer_value(std::size_t i, Sample& sample, long k,
                                       TermValues& known) const {
    const Expr& answer = identities_[i].answer;
    if (terms_[i].empty()) return sample.try_value(answer, k);
    Numbers parts{0};
    for (std::size_t j = 0; j < terms_[i].size(); ++j) {
      auto& x = known[terms_[i][j]];
      if (!x) x = sample.try_value(answer.args()[j], k);
      if (!x) return std::nullopt;
      if (x->is_rational()) {
        parts.front() += *x;
      } else {
        parts.push_back(*x);
      }
    }
    return total(std::move(parts));
  }

  /// False if there is nothing to compare.
  bool agrees(std::size_t i, Sample& sample, long k, TermValues& known) const {
    const Identity& identity = identities_[i];
    const auto wanted = sample.try_value(identity.input, k);
    const auto got = wanted ? answer_value(i, sample, k, known) : std::nullopt;
    if (!wanted || (!got && !sample.can_obey(claim_.constraints, domain_.from, k))) return false;
    // The input may divide by a zero that the known relations do not show.
    if (!got && zero_test(sample.constants(), wanted->den()) != Verdict::nonzero) return false;
    if (got && zero_test(sample.constants(), *got - *wanted) != Verdict::nonzero) return true;
    std::string place = claim_.var + " = " + std::to_string(k);
    for (const auto& [name, x] : sample.parameters()) place += ", " + name + " = " + digits(x);
    fail(ErrorCode::internal, "a self-check failed: " + quote(identity.answer) +
                                  (got ? " differs from the input at " : " is undefined at ") +
                                  place);
  }

  const Claim& claim_;
  Domain domain_;
  std::vector<Identity> identities_;
  std::vector<std::vector<std::size_t>> terms_;  ///< Of each answer, if they are numbered.
  std::size_t distinct_terms_ = 0;
  Expr all_;
  std::vector<long> compared_;
  std::optional<Error> obstacle_;
};

}  // namespace

long self_check(const Claim& claim, const Domain& domain) {
  const auto is_trivial = [](const Identity& identity) {
    return identity.input == identity.answer;
  };
  if (std::ranges::all_of(claim.identities, is_trivial)) return 1;
  Check check(claim, domain);
  std::vector<std::string> names = check.all().node().free;
  std::erase(names, claim.var);
  // Fractions would cost a gcd for each term of a large answer.
  const bool is_large = check.all().node().leaves > 2000;
  Bindings chosen;
  for (const auto& name : is_large ? names : std::vector<std::string>())
    chosen.emplace(name, 19 + 4 * std::ssize(chosen));
  check.compare(0, chosen, domain.from, is_large ? 3 : 5);
  // Small integers are where formulas tend to break.
  std::minstd_rand random(1);
  for (unsigned seed = 0; seed < 4 && !names.empty() && !is_large; ++seed) {
    for (const auto& name : names)
      chosen[name] = static_cast<long>(names.size() == 1 ? seed : random() / 16 % 4) - 1;
    check.compare(seed, chosen, domain.from, 3);
  }
  // A range that starts far below 0 is short only there.
  if (check.fewest() == 0 && check.has_obstacle() && claim.domain.from > always)
    check.compare(0, {}, claim.domain.safe_from(), 3);
  constexpr unsigned most_draws = 24;
  for (unsigned seed = 1; seed <= most_draws && check.fewest() == 0; ++seed) {
    chosen.clear();
    // Conditions such as x^2 < 1 are met by trial, so the values cover several scales and both
    // signs.
    for (const auto& name : seed % 2 == 0 ? names : std::vector<std::string>()) {
      if (!claim.given.integers().contains(name))
        chosen[name] = Fraction(static_cast<long>(random() / 16 % 41) - 20,
                                1 + static_cast<long>(seed * seed / 4));
    }
    check.compare(seed, chosen, domain.from + seed / 2, 2);
  }
  if (check.fewest() == 0) check.report_obstacle();
  return check.fewest();
}

}  // namespace pisigma
