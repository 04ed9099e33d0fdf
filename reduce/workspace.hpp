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
  ProductWriter products{convert};
  ElementWriter writer{convert, products};

  Ring& ring() { return convert.ring(); }
  Constants& constants() { return convert.constants(); }
  CompleteReduction& reduction() { return convert.reduction(); }
};

/// The free names of the expressions but `var`, sorted.
[[nodiscard]] std::vector<std::string> parameters_of(const std::vector<Expr>& exprs,
                                                     const std::string& var);

/// Changes the settings so that the ground field has what was asked for.
void enlarge(RingSettings& settings, const LargerField& needs, Constants& constants);

/// Runs `work` over the least ground field that these inputs turn out to need.
template <class Work>
auto in_ring(const std::vector<Expr>& inputs, RingSettings settings, Work work) {
  Constants constants(parameters_of(inputs, settings.var));
  LargerField chosen;
  for (const auto& base : settings.chosen_bases) chosen.bases.push_back(Evaluator(constants)(base));
  enlarge(settings, chosen, constants);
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
