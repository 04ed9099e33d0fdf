#include "reduce/strategies/creative_telescoping.hpp"

#include <algorithm>

#include "reduce/constants/fraction_writer.hpp"
#include "reduce/constants/normal_form.hpp"
#include "reduce/domain/generic_poles.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/present/tidy.hpp"
#include "reduce/strategies/certificate.hpp"
#include "reduce/strategies/upper_limit.hpp"
#include "ringcore/brevity.hpp"

namespace pisigma {
namespace {

/// The recurrence of the partial sums of F(n, k), from `low` to the variable of the ring.
class PartialSums {
 public:
  PartialSums(Workspace& workspace, Expr summand, long low, const std::string& var)
      : workspace_(workspace),
        convert_(workspace.convert),
        summand_(std::move(summand)),
        low_(low),
        var_(var),
        n_(workspace.constants().parameter_variable(symbol(var))),
        shift_(convert_, var) {}

  /// If not, `search` says why.
  bool find(int max_order, RecurrenceSearch& search) {
    convert_.anchor_at(low_);
    const Converted term = convert_(summand_);
    first_ = std::max(low_, term.domain.safe_from());
    bounds_ = convert_.bounds().bounds;
    search_.emplace(workspace_, shift_, n_, term.element);
    if (search_->is_hopeless()) {
      search.reason =
          "it has a pole that is not integer-linear, so by Abramov's criterion no telescoper "
          "exists";
      return false;
    }
    std::optional<std::vector<Fraction>> found;
    for (int order = 1; !(found = search_->find()); ++order) {
      if (order > max_order) return give_up(max_order, search);
      report_progress("creative telescoping, order " + std::to_string(order));
      if (search_->advance()) continue;
      // A new sum changes the remainders so far, and may make them dependent.
      search_.emplace(workspace_, shift_, n_, term.element);
      order = 0;
      if (++restarts_ > max_order) return give_up(max_order, search);
    }
    found_ = std::move(*found);
    return true;
  }

  [[nodiscard]] long terms() const {
    long count = 0;
    for (const auto& c : found_) count += c.num().length();
    return count;
  }

  /// From about here on, its certificate and its solution take longer than all else.
  [[nodiscard]] bool is_long() const {
    constexpr long long_telescoper = 100;
    return terms() > long_telescoper;
  }

  /// Sums, poles and several products make a triangular system. Its telescoper has long apparent
  /// singularities, which its solver would have to see cancel.
  [[nodiscard]] bool is_better_in_blocks() const {
    const Element& f = search_->summand().f;
    return found_.size() > 2 && is_long() &&
           (f.size() > 1 || !sums_in(f).empty() ||
            has_variable(f.begin()->second.den(), is_moving));
  }

  /// To be called once, after `find` and before all that follows.
  void complete() {
    spend_terms(terms());
    for (const auto& c : found_) coefficients_.push_back(write(workspace_.constants(), c));
    certificate_.emplace(workspace_, shift_, *search_);
    first_ = std::max({first_, certificate_->first_index()});
    constant_ = certificate_->at(
        first_, convert_.evaluator()(sum(summand_, convert_.var(), low_, first_ - 1)));
    keep_written_sums(workspace_);
  }

  [[nodiscard]] const std::vector<Expr>& coefficients() const { return coefficients_; }

  /// With `index` for the variable of the ring. Nothing can be written after it.
  Expr written_certificate(const Expr& index, const std::string& name) {
    const auto written = [&](const Element& f) {
      const Expr e = substitute(workspace_.write(f), convert_.settings().var, index);
      return rename_indices(tidy_arguments(e), name);
    };
    const auto is_long = [](const auto& part) {
      // Beyond this the writer would find no better form, and take long to see that.
      constexpr long long_polynomial = 200;
      return std::ranges::any_of(part.second.powers(), [](const auto& power) {
        return power.first.length() > long_polynomial;
      });
    };
    if (std::ranges::none_of(whole(), is_long)) return written(as_element(whole()));
    std::vector<Expr> terms;
    for (const auto& [key, c] : whole()) terms.push_back(written(element(key.second, key.first)));
    workspace_.constants().define(workspace_.ring().field().index(), {index});
    auto term = terms.begin();
    for (const auto& [key, c] : whole()) {
      *term = c.is_zero() ? 0 : write(workspace_.constants(), c) * *term;
      ++term;
    }
    std::ranges::reverse(terms);
    return add(terms);
  }

  /// The right side, for any upper limit.
  const Form& right_side() {
    if (!right_side_) {
      const Element g = workspace_.ring().shift(as_element(whole())) - as_element(constant_);
      right_side_ = write_and_confirm(workspace_, {g, {first_ - 1}});
      right_side_->domain.require_natural(bounds_up_to(convert_.var(), 0));
    }
    return *right_side_;
  }

  /// The right side for S(n + i) up to high + i*slope, in terms of the sums up to high -
  /// backed_off. Its rational functions are given that limit at once. That is sound where none of
  /// their divisors is 0, so `last_pole` rises to the last n where one is.
  std::optional<Form> right_side_at(const Expr& high, long slope, long backed_off,
                                    long& last_pole) {
    std::set<Polynomial> divisors;
    const auto parts = certificate_->along({convert_.evaluator()(high) + 1 - backed_off, slope},
                                           backed_off, divisors);
    const auto from = parts ? clear_of(divisors) : std::nullopt;
    if (!from) return std::nullopt;
    last_pole = std::max(last_pole, *from - 1);
    Form result{{}, {first_}};
    std::vector<Expr> terms;
    const auto take = [&](const Certificate::Key& key, const Factored& c) {
      const Form own = write_and_confirm(workspace_, {element(key.second, key.first), {first_}});
      result.domain &= own.domain;
      // A coefficient 0 stays, since it may hide a pole.
      terms.push_back(write(workspace_.constants(), c) * own.expr);
    };
    for (const auto& [key, c] : *parts) take(key, c);
    for (const auto& [key, c] : constant_) take(key, -c);
    const auto later = [&](const Expr& e) {
      return substitute(e, convert_.settings().var, convert_.var() + 1);
    };
    result.expr = later(add(terms));
    result.domain.transform(later);
    result.domain.from = result.domain.safe_from() - 1;
    result.domain.poles.clear();
    // Here the last terms too have come from the ring.
    result.domain.require_natural(bounds_up_to(high, slope));
    return result;
  }

 private:
  /// The bounds for each F(n + i, k), with k up to high + i*slope.
  [[nodiscard]] Args bounds_up_to(const Expr& high, long slope) const {
    Args all;
    for (long i = 0; i < std::ssize(found_); ++i) {
      for (const auto& bound : bounds_) {
        all.push_back(substitute(
            bound, {{var_, symbol(var_) + i}, {convert_.settings().var, high + i * slope}}));
      }
    }
    return all;
  }

  const Certificate::Parts& whole() {
    if (!whole_) whole_ = certificate_->whole();
    return *whole_;
  }

  static Element as_element(const Certificate::Parts& parts) {
    Element f;
    for (const auto& [key, c] : parts) add_term(f, key.first, c.value() * key.second);
    return f;
  }

  /// From which n on none of these is 0, for generic parameters.
  std::optional<long> clear_of(const std::set<Polynomial>& divisors) {
    long from = always;
    std::vector<Expr> others;
    for (const auto& divisor : divisors) {
      for (const auto& [p, times] : workspace_.constants().factorizer().over_integers(divisor)) {
        if (has_variable(p, [](Variable v) { return v->role != Role::parameter; })) {
          others.push_back(pow(write(workspace_.constants(), p), -1));
        } else if (p.variables() == std::vector{n_} && p.degree(n_) == 1) {
          const Coefficients c = pisigma::coefficients(p, n_);
          if (c[1].is_one()) from = std::max(from, 1 - small_integer(c[0]));
        }
      }
    }
    if (others.empty()) return from;
    const GenericPoles poles = generic_poles(add(others), var_);
    if (poles.endless || !poles.is_complete) return std::nullopt;
    return std::max(from, poles.safe_from);
  }

  bool give_up(int max_order, RecurrenceSearch& search) const {
    search.reason = "no recurrence of order up to " + std::to_string(max_order) + " was found";
    if (has_definite(summand_, convert_.settings().var)) {
      search.reason +=
          ": an inner sum has no form in nested sums and products, and its own recurrence is not "
          "used";
    } else {
      search.code = ErrorCode::limit;
    }
    return false;
  }

  Workspace& workspace_;
  Converter& convert_;
  Expr summand_;
  long low_;
  std::string var_;
  Variable n_;
  ParameterShift shift_;
  std::optional<TelescoperSearch> search_;
  std::optional<Certificate> certificate_;
  int restarts_ = 0;
  Args bounds_;  ///< Under which the summand is its element of the ring.
  std::vector<Fraction> found_;
  std::vector<Expr> coefficients_;
  long first_ = 0;               ///< From here on the certificate G is right.
  Certificate::Parts constant_;  ///< The right side is G(n, k + 1) less this.
  std::optional<Certificate::Parts> whole_;
  std::optional<Form> right_side_;
};

/// Calls `work` with the recurrence of the sums from an integer to a free name, if there is one.
void with_telescoper(const Range& range, const std::string& var, int max_order,
                     RecurrenceSearch& search, const std::function<void(PartialSums&)>& work) {
  const std::string t = range.high.name();
  const Expr summand = range.at(range.high);
  if (generic_poles(sum(summand, range.high, range.low, range.high), t).endless) {
    search.reason = "its term has a pole beyond the upper limit";
    return;
  }
  RingSettings settings{t};
  settings.reduction.letters = Letters::raw;
  in_ring({summand, symbol(var)}, settings, [&](Workspace& workspace) {
    PartialSums sums(workspace, summand, small_integer(value(range.low)), var);
    if (sums.find(max_order, search)) work(sums);
  });
}

/// The right side of the recurrence of the definite sum.
std::optional<Form> definite_right_side(PartialSums& sums, const Range& range, const std::string& t,
                                        long slope, const std::string& var, const Plan& plan) {
  // S(var+i) has more terms than the partial sum covers.
  const auto add_last_terms = [&](const Expr& partial_sum, long backed_off) {
    std::vector<Expr> terms{partial_sum};
    for (long i = 0; i < std::ssize(sums.coefficients()); ++i) {
      const Expr& c = sums.coefficients()[static_cast<std::size_t>(i)];
      std::vector<Expr> last;
      for (long j = 1 - backed_off; j <= i * slope && c != 0; ++j) {
        last.push_back(
            substitute(range.at(symbol(t)), {{var, symbol(var) + i}, {t, range.high + j}}));
      }
      if (!last.empty()) terms.push_back(c * add(last));
    }
    return add(terms);
  };
  // A short certificate is added up, since as a whole it is written in better chosen functions. And
  // a parameter in the limit cannot approach an integer, so no divisor may be lost there.
  if (sums.is_long() && !has_parameters(range.high, var)) {
    long last_pole = always;
    const auto at = [&](long backed_off) {
      return sums.right_side_at(range.high, slope, backed_off, last_pole);
    };
    const auto as_it_is = [](const Expr& whole, long /*backed_off*/) { return whole; };
    if (auto rhs = at_upper_limit(at, t, range.high, var, as_it_is, plan)) {
      if (last_pole > always) rhs->domain.start_at(last_pole + 1);
      return rhs;
    }
  }
  // The poles of the pieces may cancel in the whole.
  return at_upper_limit(sums.right_side(), t, range.high, var, add_last_terms, plan);
}

}  // namespace

std::optional<Telescoped> telescoper(const Range& range, const std::string& var, int max_order,
                                     bool with_certificate, RecurrenceSearch& search) {
  std::optional<Telescoped> found;
  with_telescoper(range, var, max_order, search, [&](PartialSums& sums) {
    sums.complete();
    found = {sums.coefficients(), sums.right_side(), {}};
    if (with_certificate)
      found->certificate = sums.written_certificate(range.high, range.high.name());
  });
  return found;
}

RecurrenceSearch creative_telescoping(const Range& original, const std::string& var,
                                      const Plan& plan, bool with_certificate,
                                      const std::function<bool()>& other_way) {
  RecurrenceSearch search;
  const Range range = from_fixed_start(original);
  const auto low = linear_form(range.low, var);
  const auto high = linear_form(range.high, var);
  if (!low || !high || !is_integer(low->offset) || high->slope < 0) {
    search.reason = "its limits must be integer-linear, and its range must not shrink";
    return search;
  }
  const auto continuous = continuous_from(range, var);
  if (!continuous) {
    search.reason = discontinuity_in(var);
    return search;
  }
  const std::string t = free_limit(range, var);
  std::optional<Recurrence> found;
  const Range partial = range.between(low->offset, symbol(t));
  with_telescoper(partial, var, plan.max_order, search, [&](PartialSums& sums) {
    if (other_way && sums.is_better_in_blocks() && other_way()) return;
    sums.complete();
    report_progress("the right side of the recurrence");
    const auto rhs = definite_right_side(sums, range, t, high->slope, var, plan.inner());
    if (!rhs) {
      search.reason = "its certificate has a pole at the upper limit that could not be avoided";
      return;
    }
    found = {sums.coefficients(), *rhs};
    if (!with_certificate) return;
    report_progress("certificate");
    const Expr& index = original.index;
    found->certificate = sums.written_certificate(
        range.low == original.low ? index : index - original.low, index.name());
  });
  if (!found) return search;
  // The recurrence says nothing across a value at which the sum is undefined.
  const GenericPoles poles = generic_poles(original.expr(), var);
  if (!poles.is_complete && found->coefficients.size() > 1) {
    search.reason = "the integer points at which its term has a pole are not known";
    return search;
  }
  found->rhs.domain.start_at(std::max(*continuous, poles.safe_from));
  search.recurrence = found;
  return search;
}

}  // namespace pisigma
