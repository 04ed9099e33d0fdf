#include "reduce/definite/le.hpp"

#include <algorithm>

#include "reduce/evaluation/fraction_writer.hpp"
#include "reduce/workspace.hpp"
#include "ringcore/algebra/partial_fractions.hpp"

namespace pisigma {

bool has_rational_summand(const Expr& range, const std::string& var) {
  return !any_node(range.args()[0], [&](const Expr& part) {
    const auto moves = [&](const Expr& e) {
      return depends_on(e, var) || depends_on(e, range.args()[1].name());
    };
    if (part.kind() == Expr::Kind::power) return moves(part.args()[1]);
    return (part.kind() == Expr::Kind::call || part.kind() == Expr::Kind::entry) && moves(part);
  });
}

Expr reflect_poles(const Expr& range, const std::string& var) {
  const auto& a = range.args();
  // The index may hide a name in the limits.
  const Expr index = symbol(fresh_name("j", names_in(range)));
  const Expr summand = substitute(a[0], a[1].name(), index);
  return in_ring({summand}, {index.name()}, [&](Workspace& workspace) {
    Ring& ring = workspace.ring();
    Variable k = ring.field().index();
    const auto ground = [&](const Expr& e) {
      return as_ground(workspace.convert(e).element).value();
    };
    const Fraction mirror = ground(a[2] + a[3] - index);
    Variable n = workspace.constants().parameter_variable(symbol(var));
    const auto parts = partial_fractions(ground(summand), k, ring.field().factorizer());
    std::set<int> occupied;
    for (const auto& pole : parts.poles) occupied.insert(ring.orbits().locate(pole.p).orbit);
    // Of two classes that mirror each other, one free of var is kept, and else the simpler.
    const auto rank = [&](int orbit) {
      const Fraction& p = ring.orbits().representative(orbit);
      return std::tuple(p.has(n), p.num().total_degree(), p.num().length(), orbit);
    };
    std::vector<Expr> terms{write(workspace.constants(), parts.polynomial)};
    for (const auto& pole : parts.poles) {
      const Fraction image = substitute(pole.p, k, mirror);
      const int own = ring.orbits().locate(pole.p).orbit;
      const int other = ring.orbits().locate(image / leading_coefficient(image, k)).orbit;
      const Fraction reflected = substitute(pole.value(), k, mirror);
      const bool moves = rank(other) < rank(own) && (occupied.contains(other) || !image.has(n));
      terms.push_back(write(workspace.constants(), own == other ? (pole.value() + reflected) / 2
                                                   : moves      ? reflected
                                                                : pole.value()));
    }
    return sum(add(terms), index, a[2], a[3]);
  });
}

}  // namespace pisigma
