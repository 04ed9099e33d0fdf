// The relations among the values of gamma, and of each polygamma, at arguments on one line.
//
// log(gamma) and its derivatives obey the same three formulas: shift, Gauss's multiplication and
// Euler's reflection. So each constant is a combination of the values at the points u + j/N, plus a
// known term, and relations are linear algebra. For example gamma(2*a) has the vector (1, 1) over
// the points a and a + 1/2, so it is known if gamma is known at those. At rational points the
// formulas themselves are rows, and by the conjecture of Rohrlich and Lang there are no others.

#include <algorithm>

#include "reduce/constants/evaluator.hpp"
#include "reduce/constants/relations.hpp"
#include "ringcore/algebra/linear.hpp"

namespace pisigma {
namespace {

/// The finest grid: the linear algebra is small, but its algebraic numbers soon are not.
constexpr long most_points = 120;

using Terms = std::map<Fraction, Fraction>;

/// A known term: for gamma a product of powers, and for polygamma a sum of multiples. Nothing in it
/// is computed unless a relation needs it, since sines and roots enlarge the field.
struct Known {
  Terms values{};       ///< Constants, with their exponents or coefficients.
  Terms reflections{};  ///< The right sides of the reflection formula, by point.
  Terms logs{};         ///< Primes, with their exponents or those of their logarithms.

  void add(const Known& other, const Fraction& times) {
    add_multiple(values, other.values, times);
    add_multiple(reflections, other.reflections, times);
    add_multiple(logs, other.logs, times);
  }
};

/// The combination `points` of the values at u + j/N is `known`.
struct Row {
  Vector points;
  Known known;
};

class Grid {
 public:
  /// `order` is that of polygamma, and -1 for gamma.
  Grid(Constants& constants, long order, Fraction unit, long count)
      : constants_(constants), order_(order), unit_(std::move(unit)), count_(count) {}

  /// The formulas at rational points.
  void add_formulas() {
    for (long j = 1; 2 * j <= count_; ++j) {
      Row row;
      add_term(row.points, static_cast<int>(j), 1);
      add_term(row.points, static_cast<int>(count_ - j), order_ % 2 == 0 ? -1 : 1);
      row.known.reflections[Fraction(j, count_)] = 1;
      insert(row);
    }
    if (order_ < 0) insert({{{static_cast<int>(count_), 1}}, {}});
    for (const auto& [p, times] : factor_integer(count_)) {
      const long d = small_integer(p);
      for (long j = 1; j * d <= count_; ++j) {
        Row row = multiplied(d, Fraction(j * d, count_));
        add_term(row.points, static_cast<int>(j * d), -1);
        insert(row);
      }
    }
  }

  /// The value of v in the constants before it, if it has one.
  std::optional<Fraction> add_constant(Variable v, const Fraction& x) {
    const Fraction offset = constant_term(x);
    Row row = multiplied(unit_.is_zero() ? 1 : small_integer((x - offset) / unit_), offset);
    add_term(row.known.values, Fraction::of(v), 1);
    const auto combination = insert(row);
    if (!combination) return std::nullopt;
    Known rest;
    rest.add(row.known, -1);
    for (const auto& [label, c] : *combination) rest.add(rows_[static_cast<std::size_t>(label)], c);
    rest.values.erase(Fraction::of(v));
    return order_ < 0 ? product(rest) : sum(rest);
  }

 private:
  std::optional<Vector> insert(Row row) {
    // No logarithm can be written yet, so for digamma they are unknowns like the points.
    for (const auto& [p, c] : order_ == 0 ? row.known.logs : Terms())
      add_term(row.points, -static_cast<int>(small_integer(p)), -c);
    rows_.push_back(std::move(row.known));
    return span_.insert(std::move(row.points), static_cast<int>(rows_.size()) - 1);
  }

  /// The value at x = r*u + offset is `points` less `known`.
  Row multiplied(long r, const Fraction& offset) {
    Row row;
    const Fraction weight = pow(Fraction(r), -order_ - 1);
    for (long j = 0; j < r; ++j) {
      const Fraction point = (offset + j) / r;
      const Fraction first = *class_representative(point);
      add_term(row.points, static_cast<int>(small_integer(first * count_)), weight);
      const long steps = small_integer(point - first);
      check_degree(std::abs(static_cast<double>(steps)) * 8);
      for (long i = std::min(steps, 0L); i < std::max(steps, 0L); ++i) {
        const Fraction x = unit_ + first + i;
        const Fraction step =
            order_ < 0 ? x : rising(1, order_) * (order_ % 2 == 0 ? 1 : -1) / pow(x, order_ + 1);
        add_term(row.known.values, step, steps < 0 ? weight : -weight);
      }
    }
    for (const auto& [p, times] : order_ <= 0 ? factor_integer(r) : PolynomialFactors()) {
      add_term(row.known.logs, p, (order_ < 0 ? Fraction(1, 2) - unit_ * r - offset : -1) * times);
    }
    if (order_ < 0 && r > 1) {
      add_term(row.known.logs, 2, Fraction(r - 1, 2));
      add_term(row.known.values, constants_.root_of_pi(), r - 1);
    }
    return row;
  }

  /// sin(pi*x)^2 and cot(pi*x), by square roots where those do.
  Fraction squared_sine(const Fraction& x) { return (1 - double_cosine(x * 2) / 2) / 2; }

  Fraction double_cosine(const Fraction& x) {
    if (const auto cosine = cosine_by_radicals(evaluate_, x)) return 2 * *cosine;
    const Fraction root = constants_.power(-1, x - 2 * floor(x / 2));
    return root + root.inverse();
  }

  Fraction cotangent(const Fraction& x) {
    return double_cosine(Fraction(1, 2) - 2 * x) / (4 * squared_sine(x));
  }

  Fraction product(Known known) {
    Fraction result = 1;
    Polynomial index = 1;
    for (const auto& [x, c] : known.reflections) {
      add_term(known.values, constants_.root_of_pi(), 2 * c);
      index = lcm(index, (c / 2).den());
    }
    Fraction sines = 1;
    for (const auto& [x, c] : known.reflections)
      sines *= pow(squared_sine(x), small_integer(-c / 2 * index));
    for (const auto* powers : {&known.values, &known.logs}) {
      for (const auto& [base, exponent] : *powers) result *= constants_.power(base, exponent);
    }
    return result * constants_.nth_root(sines, small_integer(index));
  }

  Fraction sum(const Known& known) {
    Fraction result;
    for (const auto& [x, c] : known.values) result += x * c;
    // The derivatives of cot(pi*x) are polynomials in it.
    Coefficients derivative{0, 1};
    for (long i = 0; i < order_ && !known.reflections.empty(); ++i) {
      Coefficients next(derivative.size() + 1);
      for (std::size_t j = 1; j < derivative.size(); ++j) {
        next[j - 1] -= derivative[j] * static_cast<long>(j);
        next[j + 1] -= derivative[j] * static_cast<long>(j);
      }
      derivative = std::move(next);
    }
    for (const auto& [x, c] : known.reflections) {
      Fraction value;
      for (auto d = derivative.rbegin(); d != derivative.rend(); ++d)
        value = value * cotangent(x) + *d;
      result -= c * value * pow(constants_.root_of_pi(), 2 * order_ + 2);
    }
    return result;
  }

  Constants& constants_;
  Evaluator evaluate_{constants_};
  long order_;
  Fraction unit_;
  long count_;
  Span span_;
  std::vector<Known> rows_;
};

struct Member {
  Variable v;
  Fraction x;
  Line line;
};

void relate(Constants& constants, long order, std::vector<Member> members, Relations& found) {
  const Line first = members[0].line;
  Polynomial above;
  Polynomial below = 1;
  for (const auto& member : members) {
    above = gcd(above, member.line.multiple.num());
    below = lcm(below, member.line.multiple.den());
  }
  const Fraction step = Fraction(above, below) * first.multiple.sign();
  const auto multiple_of = [&](const Member& member) {
    return step.is_zero() ? 1 : member.line.multiple / step;
  };
  Polynomial count = step.is_zero() ? 2 : 1;
  for (const auto& member : members)
    count = lcm(count, multiple_of(member).num() * member.line.offset.den());
  if (count > most_points) return;
  Grid grid(constants, order, step * first.direction, small_integer(count));
  if (step.is_zero()) grid.add_formulas();
  // The simplest constants stay.
  std::ranges::stable_sort(members, {}, [&](const Member& member) {
    return std::pair(multiple_of(member).num(), member.line.offset.den());
  });
  for (const auto& [v, x, line] : members) {
    const auto value = grid.add_constant(v, x);
    if (value && !value->has(v)) found.emplace(v, *value);
  }
}

}  // namespace

Relations gamma_relations(Constants& constants, const std::vector<Variable>& variables) {
  std::map<std::tuple<long, Fraction, int>, std::vector<Member>> families;
  for (Variable v : variables) {
    const auto& meaning = constants.meaning(v);
    const bool is_gamma = is_call(meaning.definition, fn::gamma);
    if (!is_gamma && !is_call(meaning.definition, fn::polygamma)) continue;
    const Fraction& x = meaning.arguments.back();
    if (is_gamma && x == Fraction(1, 2)) continue;
    const Line line = line_of(x);
    const long order = is_gamma ? -1 : small_integer(meaning.arguments.front());
    families[{order, line.direction, line.multiple.sign()}].push_back({v, x, line});
  }
  Relations found;
  for (auto& [key, members] : families)
    relate(constants, std::get<0>(key), std::move(members), found);
  return found;
}

}  // namespace pisigma
