#pragma once

#include "reduce/from_ring/workspace.hpp"
#include "reduce/to_ring/parameter_shift.hpp"

namespace pisigma {

/// The certificate G of a telescoper, as long weights times shifts in n of short elements. Added up
/// it is far longer than the recurrence, which needs it only at the two ends of the range.
class Certificate {
 public:
  /// A monomial, and its factor in constants such as gamma(n) and in generic sequences.
  using Key = std::pair<Monomial, Fraction>;
  /// An element, with a rational function of n and the index for each key.
  using Parts = std::map<Key, Factored>;

  Certificate(Workspace& workspace, ParameterShift& shift, std::string var)
      : workspace_(workspace), shift_(shift), var_(std::move(var)) {}

  /// Registers an element, as terms to be added up, and returns its number. The first is that of
  /// the summand.
  std::size_t add_element(std::vector<Element> pieces);
  /// Adds weight times that element at n + steps.
  void add(std::size_t element, long steps, Factored weight);

  /// From here on no piece has a pole.
  [[nodiscard]] long first_index();
  [[nodiscard]] Parts whole();
  /// At an integer. The element of the summand counts as less by the constant `head`.
  [[nodiscard]] Parts at(long index, const Fraction& head);
  /// With the index at `line` in the rational functions, but not yet in the keys. Nothing if a
  /// piece has a pole along that line; `divisors` gets the polynomials that it has divided by.
  [[nodiscard]] std::optional<Parts> along(const Expr& line, std::set<Polynomial>& divisors);

 private:
  using Specialise = std::function<Factored(const Factored&, long steps)>;
  using Pieces = std::map<Key, std::vector<Factored>>;

  void split_into(Pieces& pieces, const Element& f);
  const std::vector<Pieces>& all_pieces();
  const Parts& shifted(const Key& key, long steps);
  Parts combined(const std::vector<Pieces>& elements, const Specialise& specialise);

  Workspace& workspace_;
  ParameterShift& shift_;
  std::string var_;
  std::vector<std::vector<Element>> elements_;
  std::vector<Pieces> pieces_;
  /// The weight of each element, by whether it is that of the summand, and by the steps.
  std::map<std::pair<bool, long>, std::map<std::size_t, Factored>> weights_;
  std::map<std::pair<Key, long>, Parts> shifted_;
};

/// c as a combination of powers of the chosen variables, over the field of the others. A
/// denominator that is no such power goes into the keys whole.
[[nodiscard]] std::map<Fraction, Fraction> split_off(const Fraction& c, const VariableFilter& in);

}  // namespace pisigma
