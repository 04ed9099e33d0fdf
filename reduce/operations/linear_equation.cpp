#include "reduce/operations/linear_equation.hpp"

#include <algorithm>

#include "reduce/constants/normal_form.hpp"
#include "reduce/strategies/driver.hpp"
#include "ringcore/parallel.hpp"

namespace pisigma {
namespace {

Expr replace_entries(const Expr& e, const std::string& name,
                     const std::function<Expr(const Expr& index)>& by) {
  if (is_entry_of(e, name)) return by(as_entry(e)->index);
  return map_args(e, [&](const Expr& arg) { return replace_entries(arg, name, by); });
}

bool is_polynomial_over_q(const Expr& e, const std::string& var) {
  return !any_node(e, [&](const Expr& part) {
    if (part.kind() == Expr::Kind::symbol) return part.node().name != var;
    const auto power = as_power(part);
    return power ? !is_integer(power->exponent) || is_negative(power->exponent)
                 : part.kind() >= Expr::Kind::call;
  });
}

/// A sum of polynomials times entries, and of other terms that have no entry.
struct LinearTerms {
  std::vector<std::pair<Expr, Expr>> entries;  ///< The index and the polynomial.
  std::vector<Expr> others;

  /// Adds factor*e, if it is of that form.
  bool take(const Expr& e, const Expr& factor, const std::string& name, const std::string& var) {
    const auto has_entry = [&](const Expr& x) {
      return any_node(x, [&](const Expr& part) { return is_entry_of(part, name); });
    };
    if (is_entry_of(e, name)) {
      entries.emplace_back(as_entry(e)->index, factor);
      return true;
    }
    if (!has_entry(e)) {
      others.push_back(factor * e);
      return true;
    }
    const auto take_term = [&](const Expr& term) { return take(term, factor, name, var); };
    if (e.kind() == Expr::Kind::add) return std::ranges::all_of(e.args(), take_term);
    if (e.kind() != Expr::Kind::multiply) return false;
    std::vector<Expr> factors = e.args();
    const Expr inner = std::exchange(*std::ranges::find_if(factors, has_entry), factor);
    const Expr outer = multiply(factors);
    return is_polynomial_over_q(outer, var) && take(inner, outer, name, var);
  }
};

/// Term by term, since a search for a shorter form would factor it.
Expr expanded(const Fraction& p, Variable x, const Expr& var) {
  std::vector<Expr> terms;
  for (const auto& [powers, c] : split(p, [&](Variable v) { return v == x; }))
    terms.push_back(powers.empty() ? number(c) : number(c) * pow(var, powers[0].second));
  return add(terms);
}

}  // namespace

bool is_entry_of(const Expr& e, const std::string& name) {
  return e.kind() == Expr::Kind::entry && e.name() == name;
}

LinearEquation::LinearEquation(const Expr& given, std::string unknown, std::string variable)
    : name(std::move(unknown)), var(std::move(variable)) {
  std::set<long> shifts;
  visit(given, [&](const Expr& part) {
    if (is_entry_of(part, name)) shifts.insert(shift_of(as_entry(part)->index));
    if (is_binder(part) &&
        any_node(part, [&](const Expr& inner) { return is_entry_of(inner, name); })) {
      refuse(part, "the unknown sequence must not stand in a sum or product");
    }
  });
  if (shifts.empty())
    fail(ErrorCode::request, "the sequence " + name + " does not occur in the equation");
  order_ = *shifts.rbegin() - *shifts.begin();
  check_degree(static_cast<double>(order_) * 500);
  rest_ = residual_ = tidy_arguments(substitute(given, var, symbol(var) - *shifts.begin()));
  // Below this the general way takes a few milliseconds.
  constexpr long many_leaves = 300;
  if (given.node().leaves > many_leaves) take_polynomials(given, *shifts.begin());
}

void LinearEquation::take_polynomials(const Expr& given, long lowest) {
  LinearTerms terms;
  if (!terms.take(given, 1, name, var)) return;
  std::vector<std::vector<Expr>> parts(static_cast<std::size_t>(order_) + 1);
  for (const auto& [index, c] : terms.entries)
    parts[static_cast<std::size_t>(shift_of(index) - lowest)].push_back(c);
  polynomials_.resize(parts.size());
  parallel_for(parts.size(), [&](std::size_t i) {
    polynomials_[i] = in_ring({}, {var}, [&](Workspace& workspace) {
      const Fraction p = as_ground(workspace.convert.quietly(add(parts[i])).element).value();
      const Polynomial own = p.num().renamed([&](Variable /*k*/) { return index_; });
      return Fraction::coprime(own.shifted(index_, -lowest), p.den());
    });
  });
  rest_ = tidy_arguments(substitute(add(terms.others), var, symbol(var) - lowest));
}

long LinearEquation::shift_of(const Expr& index) const {
  const auto form = linear_form(index, var);
  if (!form || form->slope != 1 || !is_integer(form->offset)) {
    refuse(Sequence(name)[index],
           "an index of the unknown sequence must be " + var + " plus an integer");
  }
  return small_integer(value(form->offset));
}

Expr LinearEquation::at(const Expr& solution) const {
  return replace_entries(residual_, name,
                         [&](const Expr& index) { return substitute(solution, var, index); });
}

std::optional<Fraction> LinearEquation::residual(Evaluator& evaluate, long n) const {
  auto result = evaluate.try_value(rest_, {{var, n}});
  if (!result || polynomials_.empty()) return result;
  std::vector<Fraction>& known = values_[n];
  while (known.size() < polynomials_.size())
    known.push_back(substitute(polynomials_[known.size()], index_, n));
  for (const auto& c : known) *result += c * evaluate.entries(name, n++).value();
  return result;
}

Recurrence LinearEquation::recurrence() const {
  std::set<std::string> taken = names_in(rest_);
  std::vector<Expr> unknowns;
  while (std::ssize(unknowns) <= order_)
    unknowns.push_back(symbol(*taken.insert(fresh_name("_a", taken)).first));
  const Form closed = close_sums(
      replace_entries(
          rest_, name,
          [&](const Expr& index) { return unknowns[static_cast<std::size_t>(shift_of(index))]; }),
      var, {});
  return in_ring({closed.expr}, {var}, [&](Workspace& workspace) {
    Converted rest = workspace.convert(closed.expr);
    std::vector<Variable> variables;
    for (const auto& unknown : unknowns)
      variables.push_back(workspace.constants().parameter_variable(symbol(unknown.name())));
    const auto is_unknown = [&](Variable v) {
      return std::ranges::any_of(unknowns, [&](const Expr& u) {
        return depends_on(workspace.constants().meaning(v).definition, u.name());
      });
    };
    std::vector<Element> coefficients(unknowns.size());
    for (const auto& [monomial, c] : std::exchange(rest.element, {})) {
      for (const auto& [powers, part] : split(c, is_unknown)) {
        const auto place =
            powers.empty() ? variables.end() : std::ranges::find(variables, powers[0].first);
        if (has_variable(c.den(), is_unknown) ||
            (!powers.empty() &&
             (powers.size() > 1 || powers[0].second > 1 || place == variables.end()))) {
          fail(ErrorCode::unsupported, "the recurrence is not linear in " + name);
        }
        add_term(powers.empty() ? rest.element
                                : coefficients[static_cast<std::size_t>(place - variables.begin())],
                 monomial, powers.empty() ? -part : part);
      }
    }
    keep_written_sums(workspace);
    Recurrence result{{}, write_and_confirm(workspace, rest)};
    result.rhs.domain &= closed.domain;
    for (const auto& c : coefficients) result.coefficients.push_back(workspace.write(c));
    for (std::size_t i = 0; i < polynomials_.size(); ++i)
      result.coefficients[i] = expanded(polynomials_[i], index_, symbol(var));
    return result;
  });
}

}  // namespace pisigma
