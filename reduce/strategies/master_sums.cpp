// Master sums. Complete reduction writes a summand as a difference in k plus a combination of
// coordinates, and the sum of a coordinate over the range is a master sum. A coordinate at n - 1
// reduces to coordinates again, so the master sums obey a system of first order. Shifting a nested
// sum only adds simpler ones, so that system is block triangular, and it is solved block by block.
//
// Take M(n), the sum of harmonic(n - k)/k. At n - 1 its term is less by 1/(k*(n - k)), which is
// (1/k + 1/(n - k))/n. So M(n - 1) is M(n) less simpler sums, and M is an indefinite sum of those.
//
// Each master sum runs over a window of its own, in which its term has no pole. A relation is
// summed where all its parts are defined, and the few terms outside are added one by one.

#include <algorithm>

#include "reduce/domain/generic_poles.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/functions/roles.hpp"
#include "reduce/present/explain.hpp"
#include "reduce/present/tidy.hpp"
#include "reduce/strategies/master_block.hpp"
#include "reduce/strategies/strategy.hpp"
#include "reduce/strategies/summand_ring.hpp"
#include "reduce/strategies/upper_limit.hpp"
#include "reduce/to_ring/decision.hpp"

namespace pisigma {
namespace {

class MasterSums {
 public:
  MasterSums(RingInVar& outer, SummandRing& inner)
      : outer_(outer), inner_(inner), strip_(inner.strip()) {}

  /// The sum of a term over the whole range.
  Known close(const Expr& term) {
    Combination all = reduce(inner_.summand(term), strip_.range());
    for (const auto& [master, c] : all.masters) {
      if (!all.rest.exists() || !solve(*master)) return unknown();
      outer_.add_product(all.rest, *master->solution, c);
    }
    for (const auto edge : margins(strip_.range(), all.window, all.rest)) {
      const Expr there = substitute(term, inner_.converter().settings().var, inner_.index_on(edge));
      all.rest.add(outer_(tidy_arguments(outer_.workspace().constants(), there)), 1);
    }
    return all.rest;
  }

  [[nodiscard]] std::size_t count() const { return masters_.size(); }
  [[nodiscard]] std::size_t largest_block() const { return largest_block_; }

 private:
  using Edge = SummandRing::Edge;
  struct Master;
  /// A sum over the window is these multiples of master sums, plus the rest.
  struct Combination {
    Window window{};
    std::vector<std::pair<Master*, Known>> masters{};
    Known rest{};
  };
  struct Master {
    Element term;
    Window window;
    std::optional<Known> solution{};
    Combination earlier{};  ///< The master sum at n - 1.
    /// Its place on the stack, and the lowest place that it depends on.
    std::optional<std::size_t> place{};
    std::size_t lowest = 0;
  };

  Master& master(const Coordinate& coordinate) {
    auto found = masters_.find(coordinate);
    if (found == masters_.end()) {
      const Element term = inner_.reduction().to_element({{coordinate, 1}});
      found =
          masters_.emplace(coordinate, Master{term, strip_.range() & inner_.window(term)}).first;
    }
    return found->second;
  }

  /// The lines of a window that a smaller one lacks; none if what they are wanted for is unknown.
  static std::vector<Edge> margins(const Window& whole, const Window& part, const Known& wanted) {
    std::vector<Edge> edges;
    if (!wanted.exists()) return edges;
    for (long k = whole.low; k < part.low; ++k) edges.push_back({false, k});
    for (long k = whole.high; k > part.high; --k) edges.push_back({true, k});
    return edges;
  }

  Combination reduce(SummandRing::Local f, const Window& within) {
    Combination result{f.window & within};
    if (!result.window.exists()) return {.rest = unknown()};
    const auto [g, remainder] = inner_.reduction().decompose(std::move(f.element));
    Window of_g = inner_.window(g);
    ++of_g.low;
    result.window &= of_g;
    for (const auto& [coordinate, c] : remainder) {
      result.masters.emplace_back(&master(coordinate), inner_.in_var(c));
      result.window &= result.masters.back().first->window;
      result.window &= {.from = result.masters.back().second.from};
    }
    result.rest.from = strip_.first_index(result.window);
    if (!result.rest.exists()) return result;
    result.rest.add(inner_.along(g, {true, result.window.high}), 1);
    result.rest.add(inner_.along(g, {false, result.window.low - 1}), -1);
    for (const auto& [own, c] : result.masters) {
      Known outside;
      for (const auto edge : margins(own->window, result.window, result.rest))
        outside.add(inner_.along(own->term, edge), -1);
      outer_.add_product(result.rest, outside, c);
    }
    return result;
  }

  Combination earlier(const Master& own) {
    const auto& [monomial, letter] = *own.term.begin();
    const Window whole = strip_.later(own.window);
    Combination result = reduce(inner_.earlier(monomial, letter), whole);
    for (auto edge : margins(whole, result.window, result.rest)) {
      if (edge.is_upper) edge.offset += strip_.slope();
      result.rest.add(outer_.earlier(inner_.along(own.term, edge)), 1);
    }
    return result;
  }

  /// Tarjan's search finds the blocks, each after those that it depends on. So a block without a
  /// closed form ends the work early.
  bool solve(Master& own) {
    if (own.place) return true;
    checkpoint();
    own.place = own.lowest = stack_.size();
    stack_.push_back(&own);
    own.earlier = earlier(own);
    if (!own.earlier.rest.exists()) return false;
    for (const auto& [other, c] : own.earlier.masters) {
      if (!solve(*other)) return false;
      if (!other->solution) own.lowest = std::min(own.lowest, other->lowest);
    }
    if (own.lowest < *own.place) return true;
    const std::vector block(stack_.begin() + static_cast<long>(*own.place), stack_.end());
    stack_.resize(*own.place);
    return solve(block);
  }

  bool solve(const std::vector<Master*>& block) {
    largest_block_ = std::max(largest_block_, block.size());
    if (std::ssize(block) > outer_.plan().max_order) return false;
    std::vector<BlockRow> rows;
    for (Master* own : block) {
      auto [window, others, rest] = std::move(own->earlier);
      BlockRow& row = rows.emplace_back(BlockRow{{}, std::move(rest)});
      for (const auto& [other, c] : others) {
        if (other->solution) {
          outer_.add_product(row.right, *other->solution, c);
          continue;
        }
        const auto ground = as_ground(c.element);
        if (!ground) return false;
        add_term(row.coefficients, static_cast<int>(*other->place - *block[0]->place), *ground);
      }
    }
    auto solutions = solve_block(outer_, rows, [&](int which, long n) {
      return value(*block[static_cast<std::size_t>(which)], n);
    });
    for (std::size_t i = 0; solutions && i < block.size(); ++i)
      block[i]->solution = std::move((*solutions)[i]);
    return solutions.has_value();
  }

  std::optional<Fraction> value(const Master& own, long n) {
    if (n < own.window.from) return std::nullopt;
    std::vector<Fraction> terms;
    for (long k = own.window.low; k <= strip_.slope() * n + own.window.high; ++k) {
      checkpoint();
      const auto term = inner_.value(own.term, n, k);
      if (!term) return std::nullopt;
      terms.push_back(*term);
    }
    return total(std::move(terms));
  }

  RingInVar& outer_;
  SummandRing& inner_;
  const Strip& strip_;
  std::map<Coordinate, Master> masters_;
  std::vector<Master*> stack_;
  std::size_t largest_block_ = 0;
};

/// Windows know only the index and var. They cannot follow a generic sequence, a parameter in the
/// length of a moving range, or a product that is anchored at a symbolic length.
bool is_beyond_windows(const Expr& term, const std::string& index, const std::string& var) {
  return any_node(term, [&](const Expr& part) {
    const auto range = underlying_range(part);
    if (!range || field_of(part, &Function::is_analytic))
      return is_entry(part) && !part.args().front().node().free.empty();
    const Expr limits = range->low + range->high;
    const auto is_parameter = [&](const std::string& name) {
      return name != index && name != var && depends_on(term, name);
    };
    const auto& names = limits.node().free;
    return (range->is_product && depends_on(limits, var) && depends_on(part, index)) ||
           (std::ranges::any_of(names, is_parameter) && !std::ranges::all_of(names, is_parameter));
  });
}

Attempt close_by_masters(Workspace& workspace, const Problem& problem, const Range& range,
                         long slope, const Window& whole) {
  const std::string t = free_limit(range, problem.var);
  RingInVar outer(workspace, problem.plan);
  SummandRing inner(outer, t, slope, whole);
  MasterSums masters(outer, inner);
  const Known closed = masters.close(range.at(symbol(t)));
  if (!closed.exists()) return {};
  if (inner.converter().features().fibonacci)
    workspace.convert.quietly(fn::fibonacci({workspace.convert.var()}));
  const Element y = without_hidden_zeros(workspace.convert, closed.element);
  choose_sums(workspace, y, {.basis = problem.plan.style.basis});
  Form result = write_and_confirm(workspace, {y, {closed.from}});
  result.domain &= inner.converter().bounds();
  problem.plan.explain("The definite sum reduces to " + std::to_string(masters.count()) +
                           " master sums, whose recurrences have order at most " +
                           std::to_string(masters.largest_block()) + ". Their solutions give",
                       {equation(problem.expr, result.expr)});
  return {result};
}

Attempt with_own_ring(const Problem& problem) {
  const std::string& var = problem.var;
  const Range range = from_fixed_start(problem.range);
  const auto high = linear_form(range.high, var);
  const auto is_small = [](const Expr& e) {
    constexpr long farthest = 1000;  // The first value of a master sum is taken beyond its limits.
    return is_integer(e) && value(e).num() < farthest && value(e).num() > -farthest;
  };
  if (!high || !is_small(high->offset) || !is_small(range.low) ||
      is_beyond_windows(range.term, range.name(), var))
    return {};
  const GenericPoles poles = generic_poles(problem.expr, var);
  if (!poles.is_complete || poles.endless) return {};
  const Window whole{small_integer(value(range.low)), small_integer(value(high->offset)),
                     poles.safe_from};
  report_progress("master sums");
  RingSettings settings{var, Adjoining::depth_optimal};
  settings.counting = problem.plan.counting;
  settings.integers = problem.plan.integers;
  settings.ties = problem.plan.ties;
  return in_ring({problem.expr}, settings, [&](Workspace& workspace) -> Attempt {
    try {
      return close_by_masters(workspace, problem, range, high->slope, whole);
    } catch (const LargerField& needs) {
      // Nor do windows know the zeros of a divisor with q^k.
      if (needs.bases.empty() && !needs.free_field) throw;
      return {};
    }
  });
}

Attempt by_masters_unless_failed(const Problem& problem) {
  if (!problem.is_growing_sum()) return {};
  auto& failed = problem.plan.journal->without_master_sums;
  const Journal::Key key = Journal::key(problem.expr, problem.var);
  if (failed.contains(key)) return {};
  Attempt attempt = with_own_ring(problem);
  if (!attempt.found) failed.insert(key);
  return attempt;
}

}  // namespace

Attempt by_master_sums(const Problem& problem) {
  Journal& journal = *problem.plan.journal;
  // A recurrence of the whole sum has shown all that the blocks could.
  if (!journal.past_max_order.contains(Journal::key(problem.expr, problem.var))) return {};
  Attempt attempt = by_masters_unless_failed(problem);
  if (attempt.found) journal.went_past_max_order = true;
  return attempt;
}

Attempt by_master_sums_first(const Problem& problem) {
  // Without sums in the term the recurrence is short, or it is soon known to be long.
  return problem.plan.style.basis != Basis::automatic && any_node(problem.range.term, is_any_sum)
             ? by_masters_unless_failed(problem)
             : Attempt();
}

}  // namespace pisigma
