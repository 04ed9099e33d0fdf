#include "reduce/validity/divisors.hpp"

#include <algorithm>

#include "reduce/evaluation/fraction_writer.hpp"
#include "reduce/expression/shape.hpp"

namespace pisigma {
namespace {

using Kind = Expr::Kind;
using Type = Counted::Type;

/// Whether e is a product whose factors at each index of the range are among those at the last.
bool is_nested_in_last(const Expr& e, const Expr& range) {
  const Expr& index = range.args()[1];
  const bool is_named = is_call(e, "pochhammer") || is_call(e, "qpochhammer");
  if (!is_call(e, "product") && !(is_named && range.args()[2] == 0)) return false;
  std::vector<Expr> args = e.args();
  return std::exchange(args.back(), symbol("_")) == index &&
         !depends_on(with_args(e, args), index.name());
}

class Divisors {
 public:
  Divisors(Evaluator& evaluate, const std::string& var, bool is_input)
      : evaluate_(evaluate), var_(var), is_input_(is_input) {}

  std::map<Expr, Hazard> of(const Expr& e, const Bindings& at) && {
    walk(e, at);
    return std::move(found_);
  }

 private:
  void walk(const Expr& e, const Bindings& at) {
    const auto& a = e.args();
    if (a.empty() || is_call(e, "rootsum")) return;
    if (is_range(e)) return walk_range(e, at);
    if (e.kind() == Kind::power) return walk_power(e, at);
    for (const auto& arg : a) walk(arg, at);
    if (is_call(e, "gamma") || is_call(e, "polygamma")) note_gamma(a.back(), at);
    if (is_call(e, "factorial")) note_gamma(a[0] + 1, at);
    if (e.kind() == Kind::call &&
        (e.name().ends_with("binomial") || e.name().ends_with("pochhammer")))
      walk_counted(e, at);
  }

  void walk_counted(const Expr& e, const Bindings& at) {
    const auto& a = e.args();
    const Fraction count = evaluate_(is_call(e, "qpochhammer") ? a[2] : a[1], at);
    if (is_call(e, "qbinomial")) {
      if (count.is_rational() && count.sign() < 0) return;
      walk(pow(a[2], a[0] - a[1] + 1), at);
      return note_zeros(qpochhammer(a[2], a[2], a[1]), at);
    }
    if (count.is_integer()) {
      if (is_call(e, "binomial") || count.sign() >= 0) return;
      note_zeros(pow(e, -1), at);
      if (is_call(e, "qpochhammer")) note_zeros(a[1], at);
      return;
    }
    const auto first = evaluate_.try_value(a[0], at);
    if (!first) return;
    if (is_call(e, "qpochhammer")) {
      if (!is_input_ || is_surely_reached_)
        hazard(pow(e, -1)).counted.insert({Type::qpochhammer, *first, count, evaluate_(a[1], at)});
    } else if (is_call(e, "binomial")) {
      if (!(*first - count).is_integer())
        note_gamma(a[0] + 1, at, Counted{Type::binomial, *first, count});
    } else if (!is_input_ || !first->is_integer() || first->sign() > 0) {
      // At a pole of its own the first argument cancels the other.
      note_gamma(a[0] + a[1], at, Counted{Type::pochhammer, *first, count});
    }
  }

  void walk_range(const Expr& e, Bindings at) {
    const auto may_divide = [](const Expr& part) {
      return part.kind() == Kind::power || part.kind() == Kind::call;
    };
    if (!any_node(e.args()[0], may_divide)) return;
    const Fraction low = evaluate_(e.args()[2], at);
    const Fraction high = evaluate_(e.args()[3], at);
    const bool is_symbolic = !(high - low).is_integer();
    const long count = is_symbolic ? 4 : small_integer(high - low) + 1;
    constexpr long each_end = 24;
    if (is_symbolic && !in_symbolic_range_) length_ = high - low + 1;
    const bool was_symbolic = std::exchange(in_symbolic_range_, in_symbolic_range_ || is_symbolic);
    const bool was_reached = is_surely_reached_;
    ranges_.push_back(e);
    for (long i = 0; i < count; ++i) {
      if (i == each_end) i = std::max(i, count - each_end);
      at[e.args()[1].name()] = 2 * i < count ? low + i : high - (count - 1 - i);
      is_surely_reached_ = was_reached && (!is_symbolic || (!was_symbolic && i % 3 == 0));
      walk(e.args()[0], at);
    }
    ranges_.pop_back();
    is_surely_reached_ = was_reached;
    in_symbolic_range_ = was_symbolic;
  }

  void walk_power(const Expr& e, const Bindings& at, long sign = 1) {
    const Expr& base = e.args()[0];
    const Fraction exponent = evaluate_(e.args()[1], at) * sign;
    if (exponent.is_rational())
      return exponent.sign() < 0 ? walk_divisor(base, at) : walk(base, at);
    walk(base, at);

    const auto x = evaluate_.try_value(base, at);
    if (!x) return;
    Poles of_base;
    add_zeros(of_base, x->num());
    for (const auto& p : of_base.zeros) hazard(base).powers.emplace(p, exponent);
  }

  void walk_divisor(const Expr& e, const Bindings& at) {
    if (e.kind() == Kind::multiply) {
      for (const auto& factor : e.args()) walk_divisor(factor, at);
    } else if (is_call(e, "gamma") || is_call(e, "factorial")) {
      walk(e.args()[0], at);
    } else if (e.kind() == Kind::power) {
      const Fraction exponent = evaluate_(e.args()[1], at);
      if (exponent.is_rational() && exponent.sign() <= 0) return walk(e, at);
      walk_power(e, at, -1);
      if (!exponent.is_rational()) walk_power(e, at);
    } else if (is_call(e, "pochhammer")) {
      walk_inverse_pochhammer(e, at);
    } else {
      walk(e, at);
      if (!note_inverse_binomial(e, at)) note_zeros(e, at);
    }
  }

  void walk_inverse_pochhammer(const Expr& e, const Bindings& at) {
    for (const auto& arg : e.args()) walk(arg, at);
    const Fraction count = evaluate_(e.args()[1], at);
    if (count.is_integer() && count.sign() < 0) return;
    if (count.is_rational()) return note_zeros(e, at);
    const auto first = evaluate_.try_value(e.args()[0], at);
    if (first && (!first->is_rational() || (first->is_integer() && first->sign() <= 0)))
      hazard(e).counted.insert({Type::pochhammer, *first + count, -count});
  }

  /// False if the zeros of e can be read from its value.
  bool note_inverse_binomial(const Expr& e, const Bindings& at) {
    const bool is_basic = is_call(e, "qbinomial");
    if (!is_basic && !is_call(e, "binomial")) return false;
    const auto top = evaluate_.try_value(e.args()[0], at);
    const Fraction count = evaluate_(e.args()[1], at);
    if (!top || count.is_rational() || (*top - count).is_rational() ||
        (!is_basic && top->is_rational()))
      return false;
    hazard(e).counted.insert(
        {Type::inverse_binomial, *top, count, is_basic ? evaluate_(e.args()[2], at) : 0});
    return true;
  }

  Poles& hazard(Expr e) {
    for (auto range = ranges_.rbegin(); range != ranges_.rend(); ++range) {
      const auto& a = range->args();
      if (depends_on(e, a[1].name()))
        e = is_nested_in_last(e, *range) ? substitute(e, a[1].name(), a[3])
                                         : product(e, a[1], a[2], a[3]);
    }
    const bool is_inside = in_symbolic_range_ && (is_input_ || depends_on(ranges_[0], var_));
    Hazard& own = found_.try_emplace(e, Hazard{{}, is_inside, {}}).first->second;
    // What stands both inside and outside counts as is safer.
    if (is_inside == is_input_) own.in_symbolic_range = is_inside;
    if (in_symbolic_range_) own.lengths.insert(length_);
    return own.poles;
  }

  void note_gamma(const Expr& argument, const Bindings& at, const std::optional<Counted>& of = {}) {
    const Fraction x = evaluate_(argument, at);
    if (!x.has([](Variable v) { return !is_algebraic(v); })) return;
    const Expr tidy = write_expanded(evaluate_.constants(), evaluate_(argument));
    Poles& poles = hazard(pow(call("gamma", {tidy}), -1));
    if (of && !of->count.is_rational()) {
      poles.counted.insert(*of);
    } else {
      poles.gammas.insert(x);
    }
  }

  void note_zeros(const Expr& divisor, const Bindings& at) {
    const auto x = evaluate_.try_value(divisor, at);
    if (x && x->is_zero()) hazard(divisor).is_certain = true;
    if (!x || x->is_rational()) return;
    Poles poles;
    add_zeros(poles, x->num());
    // The last factors of a product of symbolic length, such as 1 - q^m, are absent when it is
    // empty. And a longer product in its value may vanish where it does not.
    if (is_input_ && is_call(divisor, "qpochhammer") &&
        !evaluate_(divisor.args()[2], at).is_integer()) {
      std::erase_if(poles.zeros,
                    [&](const Polynomial& p) { return p.length() > 1 || x->den().length() > 1; });
    }
    // A quotient of gammas vanishes at the poles of its denominator.
    for (Variable v : x->den().variables()) {
      const Expr& definition = evaluate_.constants().meaning(v).definition;
      if (is_call(definition, "gamma") && !definition.node().free.empty())
        poles.zeros.insert(Polynomial::power_of(v, 1));
    }
    if (!poles.zeros.empty()) hazard(divisor).merge(poles);
  }

  void add_zeros(Poles& poles, const Polynomial& p) {
    Constants& constants = evaluate_.constants();
    for (const auto& [factor, times] : constants.factorizer().over_integers(p)) {
      const auto is_free = [&](Variable v) {
        const Expr& definition = constants.meaning(v).definition;
        return !definition.node().free.empty() ||
               any_node(definition, [](const Expr& part) { return part.kind() == Kind::entry; });
      };
      if (!has_variable(factor, is_free)) continue;
      const auto& meaning = constants.meaning(factor.variables()[0]);
      if (factor.length() == 1 && meaning.power) {
        add_zeros(poles, meaning.power->base.num());
      } else if (factor.length() > 1 || !is_call(meaning.definition, "gamma")) {
        poles.zeros.insert(factor);
      }
    }
  }

  Evaluator& evaluate_;
  const std::string& var_;
  bool is_input_;
  bool in_symbolic_range_ = false;
  bool is_surely_reached_ = true;  ///< If the outermost symbolic range is not empty.
  Fraction length_;
  std::vector<Expr> ranges_;
  std::map<Expr, Hazard> found_;
};

}  // namespace

std::map<Expr, Hazard> divisors(Evaluator& evaluate, const Expr& e, const std::string& var,
                                const Bindings& at, bool is_input) {
  return Divisors(evaluate, var, is_input).of(e, at);
}

}  // namespace pisigma
