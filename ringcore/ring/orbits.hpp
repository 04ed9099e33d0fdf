#pragma once

#include <limits>
#include <map>
#include <optional>
#include <vector>

#include "ringcore/ring/ground_field.hpp"

namespace pisigma {

/// An index below every index that occurs, far enough from the end of the type to add to.
inline constexpr long always = std::numeric_limits<long>::min() / 4;

/// An irreducible polynomial is σ^position of the representative of its orbit, up to a constant.
struct Place {
  int orbit;
  long position;
  friend auto operator<=>(const Place&, const Place&) = default;
};

/// For each orbit that occurs, the multiplicity at each position.
using OrbitFactors = std::map<int, std::map<long, long>>;

/// The shift classes of the irreducible polynomials of a ground field.
class Orbits {
 public:
  explicit Orbits(GroundField& field) : field_(field) {}

  /// For an irreducible with leading coefficient 1.
  Place locate(const Fraction& p);
  OrbitFactors factor(const Fraction& f);
  [[nodiscard]] int count() const { return static_cast<int>(orbits_.size()); }
  [[nodiscard]] const Fraction& representative(int orbit) const { return at(orbit).representative; }
  /// σ^position of the representative.
  [[nodiscard]] Fraction shifted(Place place) const;
  /// That, with leading coefficient 1.
  [[nodiscard]] Fraction polynomial(Place place) const;
  /// Whether it has integer roots. The representative then has its last one at 0.
  [[nodiscard]] bool has_root(int orbit) const { return at(orbit).has_root; }

  /// a = constant * (the representatives to these exponents) * shell/σ^-1(shell).
  struct NormalForm {
    Fraction constant;
    std::map<int, long> exponents;
    Fraction shell;
  };
  NormalForm normal_form(const Fraction& a);

 private:
  struct Orbit {
    Fraction representative;
    bool has_root;
  };
  [[nodiscard]] const Orbit& at(int orbit) const {
    return orbits_[static_cast<std::size_t>(orbit)];
  }
  [[nodiscard]] std::optional<long> only_possible_shift(const Fraction& from,
                                                        const Fraction& to) const;

  GroundField& field_;
  std::deque<Orbit> orbits_;
  std::map<Fraction, Place> places_;
};

}  // namespace pisigma
