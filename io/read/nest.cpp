// From the conditions under a sum sign to nested ranges. Each chain gives ranges of its own:
// 1 <= i < j <= n lets j run from 1 to n, and i from 1 to j - 1. They are then ordered so that the
// limits of each have only outer indices. A condition that is not used on the way is refused.

#include <algorithm>

#include "io/notation/names.hpp"
#include "io/read/conditions.hpp"
#include "io/read/meaning.hpp"
#include "ringcore/budget.hpp"

namespace pisigma::io {
namespace {

bool is_index_name(const Expr& e) { return e.kind() == Expr::Kind::symbol; }

[[noreturn]] void refuse_limits(const Chain& chain) {
  fail(chain.signs.empty() ? ErrorCode::syntax : ErrorCode::unsupported,
       quote(chain.signs.empty()
                 ? chain.members[0][0]
                 : relation(chain.members[0][0], chain.signs[0] == "in" ? "=" : chain.signs[0],
                            chain.members[1][0])) +
           " under a sum or product gives no index two limits; write k=1..n, or 1 <= k <= n");
}

void make_ascending(Chain& chain) {
  if (!std::ranges::all_of(chain.signs, [](const auto& sign) { return sign[0] == '>'; })) return;
  std::ranges::reverse(chain.members);
  std::ranges::reverse(chain.signs);
  for (auto& sign : chain.signs) sign[0] = '<';
  chain.is_reversed = true;
}

bool is_ascending(const Chain& chain) {
  return !chain.signs.empty() &&
         std::ranges::all_of(chain.signs, [](const auto& sign) { return sign[0] == '<'; });
}

int gap(const std::string& sign) { return sign == "<" ? 1 : 0; }

Expr least_member(const Expr& set) {
  const std::string& name = set.node().name;
  if (among(name, "Integers ZZ Z")) return -infinity();
  if (among(name, "NonNegativeIntegers nonnegint")) return 0;
  if (among(name, "PositiveIntegers posint")) return 1;
  if (among(name, "NN N")) {
    fail(ErrorCode::syntax,
         "the natural numbers have two readings: from 0, or from 1; write k >= 0 or k >= 1");
  }
  refuse(set, "an index can only run through a range of integers");
}

class Nester {
 public:
  Nester(std::vector<Chain> chains, const std::set<std::string>& outer)
      : open_(std::move(chains)), outer_(outer) {}

  Nest nest(bool may_be_endless) {
    std::erase_if(open_, [&](const Chain& chain) { return take_ranges(chain); });
    take_composition();
    std::erase_if(open_, [&](const Chain& chain) { return take_order(chain); });
    // Beside a finite range, m >= 1 is as likely an assumption.
    const bool is_alone = open_.size() == 1;
    if (may_be_endless && ranges_.empty())
      std::erase_if(open_, [&](const Chain& chain) { return take_endless(chain, is_alone); });
    if (!open_.empty()) refuse_limits(open_.back());
    Nest result{{}, determined_};
    while (!ranges_.empty()) {
      const auto inner = std::ranges::find_if(ranges_, [&](const Range& range) {
        return std::ranges::none_of(ranges_, [&](const Range& other) {
          return &other != &range &&
                 (other.index == range.index || depends_on(other.low, range.name()) ||
                  depends_on(other.high, range.name()));
        });
      });
      if (inner == ranges_.end())
        refuse(ranges_[0].index, "the limits of this index do not nest with the others");
      result.ranges.push_back(*inner);
      ranges_.erase(inner);
    }
    return result;
  }

 private:
  bool take_ranges(const Chain& chain) {
    const auto& [members, signs, is_reversed] = chain;
    if (members.size() < 3 || !is_ascending(chain) || members.front().size() > 1) return false;
    for (std::size_t i = 1; i + 1 < members.size(); ++i) {
      if (members[i + 1].size() > 1 || !std::ranges::all_of(members[i], is_index_name))
        return false;
    }
    for (std::size_t i = 1; i + 1 < members.size(); ++i) {
      for (const auto& index : members[i])
        ranges_.push_back(
            {0, index, members[0][0] + gap(signs[0]), members[i + 1][0] - gap(signs[i])});
    }
    return true;
  }

  /// k >= 1 and k in Z. Beside other conditions, the n of n >= k would rather be a limit.
  bool take_endless(const Chain& chain, bool is_alone) {
    const auto& [members, signs, is_reversed] = chain;
    if (signs.size() != 1) return false;
    const bool is_member = signs[0] == "in";
    const auto& indices = is_member ? members.front() : members.back();
    const auto& bounds = is_member ? members.back() : members.front();
    const Expr& bound = bounds.front();
    const auto is_new = [&](const Expr& index) {
      return is_index_name(index) && std::ranges::count(ranges_, index, &Range::index) == 0 &&
             (is_member || is_number(bound) ||
              (!outer_.contains(index.name()) && !depends_on(bound, index.name())));
    };
    const bool is_bounded_below =
        is_ascending(chain) && (is_number(bound) || (is_reversed && is_alone));
    if (bounds.size() > 1 || (!is_member && !is_bounded_below) ||
        !std::ranges::all_of(indices, is_new))
      return false;
    const Expr low = is_member ? least_member(bound) : bound + gap(signs[0]);
    for (const auto& index : indices) ranges_.push_back({0, index, low, infinity()});
    return true;
  }

  /// i < j for two indices with the same upper limit.
  bool take_order(const Chain& chain) {
    if (chain.members.size() != 2 || !is_ascending(chain) ||
        chain.members[0].size() + chain.members[1].size() > 2)
      return false;
    const auto lower = std::ranges::find(ranges_, chain.members[0][0], &Range::index);
    const auto higher = std::ranges::find(ranges_, chain.members[1][0], &Range::index);
    if (lower == ranges_.end() || higher == ranges_.end() || lower == higher ||
        lower->high != higher->high)
      return false;
    lower->high = higher->index - gap(chain.signs[0]);
    return true;
  }

  /// i + j + k = n or i + j <= n. The parts are at least 0, unless other chains bound them.
  void take_composition() {
    const auto found =
        std::ranges::find_if(open_, [&](const Chain& chain) { return !parts_of(chain).empty(); });
    if (found == open_.end()) return;
    const std::vector<Expr> parts = parts_of(*found);
    const bool is_exact = found->signs[0] == "=";
    Expr rest = found->members[1][0] - gap(found->signs[0]);
    open_.erase(found);
    std::map<Expr, Expr> least;
    std::erase_if(open_, [&](const Chain& chain) {
      const auto is_new_part = [&](const Expr& e) {
        return std::ranges::count(parts, e) > 0 && !least.contains(e);
      };
      if (chain.members.size() != 2 || !is_ascending(chain) || chain.members[0].size() > 1 ||
          !is_number(chain.members[0][0]) || !std::ranges::all_of(chain.members[1], is_new_part))
        return false;
      for (const auto& part : chain.members[1])
        least.emplace(part, chain.members[0][0] + gap(chain.signs[0]));
      return true;
    });
    Expr reserved;
    for (const auto& part : parts) reserved = reserved + least[part];
    for (const auto& part : parts) {
      reserved = reserved - least[part];
      if (is_exact && part == parts.back()) {
        determined_.emplace(part.name(), rest);
      } else {
        ranges_.push_back({0, part, least[part], rest - reserved});
      }
      rest = rest - part;
    }
  }

  [[nodiscard]] std::vector<Expr> parts_of(const Chain& chain) const {
    if (chain.signs.size() != 1 || !among(chain.signs[0], "= <= <") ||
        chain.members[0].size() + chain.members[1].size() > 2)
      return {};
    const std::vector<Expr> parts = terms_of(chain.members[0][0]);
    const auto is_new = [&](const Expr& part) {
      return is_index_name(part) && std::ranges::count(parts, part) == 1 &&
             !outer_.contains(part.name()) && !depends_on(chain.members[1][0], part.name()) &&
             std::ranges::count(ranges_, part, &Range::index) == 0;
    };
    return parts.size() > 1 && std::ranges::all_of(parts, is_new) ? parts : std::vector<Expr>();
  }

  std::vector<Chain> open_;
  const std::set<std::string>& outer_;
  std::vector<Range> ranges_;
  std::map<std::string, Expr> determined_;
};

}  // namespace

Nest nest_of(std::vector<Chain> chains, const std::optional<Expr>& upper,
             const std::set<std::string>& outer, bool may_be_endless) {
  bool is_used = !upper;
  const bool has_start = std::ranges::any_of(
      chains, [](const Chain& chain) { return chain.signs == std::vector<std::string>{"="}; });
  for (auto& chain : chains) {
    make_ascending(chain);
    if (!upper) continue;
    // The limit above the sign completes k = m and 1 <= i < j, but not i < j.
    const bool is_start = chain.signs == std::vector<std::string>{"="};
    if (is_start) chain = {{chain.members[1], chain.members[0]}, {"<="}};
    const Expr& last = chain.members.back().back();
    if (!is_start &&
        (has_start || outer.contains(last.node().name) || !is_ascending(chain) ||
         !is_number(chain.members[0][0]) || chain.members.back() == std::vector{*upper}))
      continue;
    chain.members.push_back({*upper});
    chain.signs.emplace_back("<=");
    is_used = true;
  }
  if (!is_used) refuse_limits(chains[0]);
  return Nester(std::move(chains), outer).nest(may_be_endless);
}

}  // namespace pisigma::io
