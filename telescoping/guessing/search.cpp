// Most of the degree of a large least recurrence comes from apparent singularities, which its left
// multiples of higher order lack. Those have far fewer coefficients, so fewer values and less time
// determine them, and their right gcd is the least recurrence (Blümlein, Kauers, Klein and
// Schneider). A long list is therefore first searched for these, on more and more of its values.
// Then each order is tried in turn, as a recurrence without such multiples needs.

#include "telescoping/guessing/search.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "ringcore/budget.hpp"
#include "ringcore/parallel.hpp"
#include "telescoping/guessing/right_gcd.hpp"

namespace pisigma {
namespace {

/// Up to so many values, trying every order takes some hundredths of a second.
constexpr long short_list = 100;
/// Of order times equations squared. That takes about as long.
constexpr long cheap_work = 50'000'000;
/// Of order times values, up to which more forms of the right side are tried.
constexpr long small_system = 1000;

std::optional<Discovery> discover_with(const SampledSequence& sample, const Ansatz& ansatz,
                                       long least_spare) {
  const auto found = try_ansatz(sample, ansatz, least_spare);
  if (!found) return std::nullopt;
  for (const bool takes_more : {true, false}) {
    auto image = right_gcd(takes_more ? found->more : found->least, sample.prime);
    // Without its first coefficient it is a recurrence of lower order that ignores one more value.
    if (!image || image->front().empty()) continue;
    // A common factor may have hidden equations that fail.
    const auto misfits = sample.misfits(*image);
    Evidence evidence = found->evidence;
    evidence.first = misfits.empty() ? 0 : misfits.back() + 1;
    evidence.spare += found->evidence.first - evidence.first;
    if (evidence.convinces() || 4 * std::ssize(misfits) < std::ssize(sample.values))
      return Discovery{std::move(*image), evidence, ansatz, takes_more};
  }
  return std::nullopt;
}

class OrderSearch {
 public:
  OrderSearch(const SampledSequence& sample, const Screen& screen, const SearchBounds& bounds)
      : sample_(sample),
        screen_(screen),
        bounds_(bounds),
        count_(std::min(std::ssize(sample.values), bounds.most_equations)) {}

  [[nodiscard]] std::optional<Discovery> run() const {
    if (auto found = count_ > short_list ? by_multiples() : std::nullopt) return lowered(*found);
    for (long order = 0; order <= bounds_.every_order; ++order) {
      if (auto found = of_order(order)) return found;
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] std::optional<Discovery> screened(const Ansatz& ansatz) const {
    if (!screen_.may_have_spare(ansatz, bounds_.least_spare)) return std::nullopt;
    return discover_with(sample_, ansatz, bounds_.least_spare);
  }

  /// A short list cannot afford coefficients of the degree that only its right side needs.
  [[nodiscard]] std::vector<Ansatz> forms(long order) const {
    std::vector<Ansatz> all{{order, 0, count_}, {order, std::nullopt, count_}};
    if ((order + 1) * count_ > small_system) return all;
    for (long excess = 1; excess < count_; excess += 1 + excess / 3)
      all.push_back({order, excess, count_});
    return all;
  }

  [[nodiscard]] std::optional<Discovery> of_order(long order) const {
    report_progress(fmt::format("guessing, order {}", order));
    const auto all = forms(order);
    std::vector<std::optional<Discovery>> found(all.size());
    const auto attempt = [&](std::size_t i) { found[i] = screened(all[i]); };
    if (count_ > short_list) {
      parallel_for(all.size(), attempt);
    } else {
      for (std::size_t i = 0; i < all.size(); ++i) attempt(i);
    }
    std::optional<Discovery> best;
    for (auto& one : found) {
      if (one && (!best || is_better(*one, *best))) best = std::move(one);
    }
    return best;
  }

  static bool is_better(const Discovery& a, const Discovery& b) {
    const auto rank = [](const Discovery& d) {
      return std::tuple(d.image.size(), !d.evidence.convinces(), -d.evidence.spare);
    };
    return rank(a) < rank(b);
  }

  /// Order and degree about equal; and where it is cheap, high orders with low degrees.
  [[nodiscard]] std::vector<Ansatz> multiples() const {
    std::vector<Ansatz> all;
    for (long equations = 0; equations < count_;) {
      equations = std::min(count_, std::max(64L, equations * 3 / 2));
      const long balanced =
          std::min(std::lround(std::sqrt(equations) * 0.8), bounds_.highest_order);
      all.push_back({balanced, 0, equations});
      for (const long high : {equations / 6, equations / 2 - bounds_.least_spare}) {
        const long order = std::min(high, bounds_.highest_order);
        if (order > all.back().order && order * equations < cheap_work / equations)
          all.push_back({order, 0, equations});
      }
    }
    return all;
  }

  [[nodiscard]] std::optional<Discovery> by_multiples() const {
    const auto all = multiples();
    for (std::size_t next = 0; next < all.size(); next += thread_count()) {
      report_progress(fmt::format("guessing, from {} values", all[next].most_equations));
      std::vector<std::optional<Discovery>> found(std::min(thread_count(), all.size() - next));
      parallel_for(found.size(), [&](std::size_t i) { found[i] = screened(all[next + i]); });
      for (auto& one : found) {
        if (one) return std::move(one);
      }
    }
    return std::nullopt;
  }

  /// A gcd need not be the least recurrence, so the next lower order has to fail on all values.
  [[nodiscard]] Discovery lowered(Discovery best) const {
    while (order_of(best.image) > 0) {
      auto lower = of_order(order_of(best.image) - 1);
      if (!lower) break;
      best = std::move(*lower);
    }
    // If the recurrence itself takes fewer values than its multiples, more of them are spare.
    long unknowns = 0;
    for (const auto& p : best.image) unknowns += std::ssize(p);
    if (unknowns >= sample_.equations(best.ansatz.order) - best.evidence.spare) return best;
    auto direct = of_order(order_of(best.image));
    return direct && is_better(*direct, best) ? *direct : best;
  }

  const SampledSequence& sample_;
  const Screen& screen_;
  SearchBounds bounds_;
  long count_;
};

}  // namespace

std::optional<Discovery> search_recurrence(const SampledSequence& sample, const Screen& screen,
                                           const SearchBounds& bounds) {
  return OrderSearch(sample, screen, bounds).run();
}

std::optional<RecurrenceImage> rediscover(const SampledSequence& sample, const Discovery& known,
                                          long least_spare) {
  const auto found = try_ansatz(sample, known.ansatz, least_spare);
  if (!found) return std::nullopt;
  auto image = right_gcd(known.takes_more ? found->more : found->least, sample.prime);
  if (!image || !std::ranges::equal(*image, known.image, {}, &Residues::size, &Residues::size))
    return std::nullopt;
  return image;
}

}  // namespace pisigma
