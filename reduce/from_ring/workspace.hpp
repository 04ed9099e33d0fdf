#pragma once

#include <string>
#include <vector>

#include "reduce/from_ring/element_writer.hpp"

namespace pisigma {

/// A ring with the ways into it and out of it.
class Workspace {
 public:
  Workspace(Constants& constants, RingSettings settings);

  Converter convert;
  ProductBasis products{convert};
  SumBasis sums{convert};

  /// The user's expression in the ring, with no hidden zeros; with a harmonic basis, in that.
  [[nodiscard]] Converted read(const Expr& e);

  /// These settle the basis as far as they need it, and then leave the rest to the writer.
  [[nodiscard]] Expr write(const Element& f);
  /// The form is valid from that index on, as a summand must be.
  [[nodiscard]] Expr write(const Element& f, std::optional<long> from);
  [[nodiscard]] Expr written(SumId t);

  Ring& ring() { return convert.ring(); }
  Constants& constants() { return convert.constants(); }
  CompleteReduction& reduction() { return convert.reduction(); }

 private:
  ElementWriter writer_{convert, sums, products};
};

/// The free names of the expressions but `var`, sorted.
[[nodiscard]] std::vector<std::string> parameters_of(const std::vector<Expr>& exprs,
                                                     const std::string& var);

[[nodiscard]] std::set<std::string> integer_parameters(const std::vector<Expr>& exprs,
                                                       const RingSettings& settings);

/// Changes the settings so that the ground field has what was asked for.
void enlarge(RingSettings& settings, const LargerField& needs, Constants& constants);

/// Runs `work` over the least ground field that these inputs turn out to need.
template <class Work>
auto in_ring(const std::vector<Expr>& inputs, RingSettings settings, Work work) {
  Constants constants(parameters_of(inputs, settings.var));
  constants.integers = integer_parameters(inputs, settings);
  enlarge(settings, {.has_new_relation = true}, constants);
  for (;;) {
    try {
      Workspace workspace(constants, settings);
      return work(workspace);
    } catch (const LargerField& needs) {
      enlarge(settings, needs, constants);
    }
  }
}

/// The same, but with no bound on the reach if distant poles would be left unrelated. That is for
/// decisions. `joins_rational` says that the work itself relates the poles of rational functions.
template <class Work>
auto in_complete_ring(const std::vector<Expr>& inputs, RingSettings settings, Work work,
                      bool joins_rational = false) {
  constexpr long short_walk = 256;
  settings.reduction.reach = short_walk;
  bool is_complete = true;
  auto result = in_ring(inputs, settings, [&](Workspace& workspace) {
    auto found = work(workspace);
    const auto distant = workspace.reduction().base().with_distant_stations();
    // Not a comparison with a braced vector, which clang 16 gets wrong in this template.
    const bool is_rational = distant.size() == 1 && distant[0].is_one();
    is_complete = distant.empty() || (joins_rational && is_rational &&
                                      workspace.convert.sums().empty() && settings.bases.empty());
    return found;
  });
  if (is_complete) return result;
  settings.reduction.reach = -always;
  return in_ring(inputs, settings, work);
}

}  // namespace pisigma
