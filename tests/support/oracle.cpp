// Each term remembers its values by those of the moving names in it, and each sum its partial sums.
// So sum(harmonic(k)*sum(1/j^2, j, 1, k), k, 1, n) costs one new summand for each further n.

#include "tests/support/oracle.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

namespace pisigma::testing {

using Kind = Expr::Kind;
using State = Number::State;

struct Oracle::Term {
  enum class Type {
    number,
    unit,
    name,
    add,
    multiply,
    power,
    entry,
    function,
    sum,
    product,
    roots
  };
  Type type = Type::number;
  std::vector<Term*> args;
  Slot* slot = nullptr;  ///< Of a name, or of the name that the term binds.
  std::string sequence;
  Number number;
  const Definition* definition = nullptr;

  std::set<Slot*> moving;
  bool depends_on_point = false;
  bool is_remembered = false;
  std::map<Stamps, Number> values;
  std::map<Stamps, std::vector<Number>> partial;
  std::map<Stamps, std::optional<std::vector<Number>>> roots;
};

using Type = Oracle::Term::Type;

Oracle::Oracle(const std::string& var) : var_(slot(var, false)) { var_->moves = true; }
Oracle::~Oracle() = default;

Oracle::Slot* Oracle::slot(const std::string& name, bool is_bound) {
  return &slots_.try_emplace({name, is_bound}, Slot{name, is_bound}).first->second;
}

Oracle::Term* Oracle::read(const Expr& e) {
  std::vector<std::string> bound;
  return read(e, bound, false);
}

Oracle::Term* Oracle::read(const Expr& e, std::vector<std::string>& bound, bool is_integer) {
  const Kind kind = e.kind();
  const std::string name = e.name();
  const bool is_range = kind == Kind::call && (name == "sum" || name == "product");
  const bool binds = is_range || (kind == Kind::call && name == "rootsum");
  Slot* own = binds ? slot(e.args()[1].name(), true) : nullptr;
  if (kind == Kind::symbol && name != "I") {
    own = slot(name, std::ranges::count(bound, name) > 0);
    if (!own->moves) parameters_.insert(name);
    if (!own->moves && is_integer) integers_.insert(name);
  }
  const long arity = std::ssize(e.args());
  std::vector<long> integer_places;
  if (is_range) integer_places = {2, 3};
  if (kind == Kind::power || kind == Kind::entry) integer_places = {-1};
  if (kind == Kind::call && !binds) integer_places = definition_of(name).integer_places;
  std::vector<Term*> args;
  for (const auto& arg : e.args()) {
    const long place = std::ssize(args);
    const bool is_in_scope = binds && (!is_range || place < 2);
    const bool counts = std::ranges::any_of(
        integer_places, [&](long wanted) { return (wanted + arity) % arity == place; });
    if (is_in_scope) bound.push_back(own->name);
    args.push_back(read(arg, bound, is_integer || counts));
    if (is_in_scope) bound.pop_back();
  }
  auto& term = terms_[{kind, name, own, args}];
  if (!term) {
    term = std::make_unique<Term>();
    term->args = std::move(args);
    term->slot = own;
    complete(*term, kind, name);
  }
  return term.get();
}

void Oracle::complete(Term& term, Kind kind, const std::string& name) {
  if (kind == Kind::number) {
    term.number = Number::exactly([&](fmpq* x) { fmpq_set_str(x, name.c_str(), 10); });
  } else if (kind == Kind::symbol) {
    term.type = term.slot == nullptr ? Type::unit : Type::name;
    if (term.slot != nullptr && term.slot->moves) term.moving = {term.slot};
    term.depends_on_point = term.slot != nullptr && !term.slot->moves;
  } else if (kind == Kind::entry) {
    term.type = Type::entry;
    term.sequence = name;
    term.depends_on_point = true;
  } else if (kind != Kind::call && kind != Kind::relation) {
    term.type = kind == Kind::add ? Type::add : kind == Kind::power ? Type::power : Type::multiply;
  } else if (term.slot != nullptr) {
    term.type = name == "sum" ? Type::sum : name == "product" ? Type::product : Type::roots;
  } else {
    term.type = Type::function;
    term.definition = &definition_of(name);
  }
  for (std::size_t i = 0; i < term.args.size(); ++i) {
    const bool is_in_scope = i < 2 || term.type == Type::roots;
    for (Slot* moving : term.args[i]->moving) {
      if (!is_in_scope || moving != term.slot) term.moving.insert(moving);
    }
    term.depends_on_point = term.depends_on_point || term.args[i]->depends_on_point;
  }
  // Arithmetic on a moving name is quicker done again than looked up.
  term.is_remembered = term.type == Type::function || term.type == Type::roots ||
                       (term.moving.empty() && !term.args.empty());
  // Ranges with different lower limits share their terms.
  if (term.type == Type::sum || term.type == Type::product) term.args[0]->is_remembered = true;
}

void Oracle::constrain(const Constraint& constraint, long anchor) {
  constrained_.insert({constraint.sequence, {read(constraint.difference), anchor}});
}

void Oracle::move_to(const Point& point, long precision) {
  for (auto& [key, term] : terms_) {
    if (!term->depends_on_point && precision == precision_) continue;
    term->values.clear();
    term->partial.clear();
    term->roots.clear();
  }
  for (auto& [name, sequence] : constrained_) sequence.entries.clear();
  precision_ = precision;
  sequences_ = point.sequences;
  for (const auto& [name, given] : point.parameters)
    slot(name, false)->value = value(read(given), 0);
}

Number Oracle::value(Term* term, long var) {
  ball_precision = precision_;
  return evaluate_with(*term, *var_, var, var);
}

Oracle::Stamps Oracle::stamps(const Term& term, const Slot* except) {
  Stamps all;
  all.reserve(term.moving.size() + 1);
  for (const Slot* name : term.moving) {
    if (name != except) all.push_back(name->stamp);
  }
  return all;
}

Number Oracle::evaluate(Term& term) {
  if (!term.is_remembered) return compute(term);
  Stamps key = stamps(term);
  if (const auto known = term.values.find(key); known != term.values.end()) return known->second;
  Number result = compute(term);
  term.values.emplace(std::move(key), result);
  return result;
}

Number Oracle::evaluate_with(Term& term, Slot& name, Number value, long stamp) {
  std::swap(name.value, value);
  std::swap(name.stamp, stamp);
  Number result = evaluate(term);
  name.value = std::move(value);
  name.stamp = stamp;
  return result;
}

Number Oracle::compute(Term& term) {
  switch (term.type) {
    case Type::number:
      return term.number;
    case Type::unit:
      return Number::enclosed([](acb_ptr z) { acb_onei(z); });
    case Type::name:
      return term.slot->value;
    case Type::add:
    case Type::multiply: {
      Number all = evaluate(*term.args[0]);
      for (std::size_t i = 1; i < term.args.size(); ++i) {
        const Number next = evaluate(*term.args[i]);
        all = term.type == Type::add ? all + next : all * next;
      }
      return all;
    }
    case Type::power:
      return evaluate(*term.args[0]).to_the(evaluate(*term.args[1]));
    case Type::entry: {
      const Number index = evaluate(*term.args[0]).settled();
      return index.count() ? entry(term.sequence, *index.count()) : index.without_count();
    }
    case Type::function:
      return apply(term);
    case Type::roots:
      return sum_over_roots(term);
    default:
      return accumulate(term);
  }
}

Number Oracle::apply(Term& term) {
  std::vector<Number> args;
  args.reserve(term.args.size());
  for (Term* arg : term.args) args.push_back(evaluate(*arg).settled());
  if (std::ranges::any_of(args, &Number::is_undefined)) return State::undefined;
  if (std::ranges::any_of(args, &Number::is_unknown)) return State::unknown;
  return term.definition->value(args);
}

Number Oracle::accumulate(Term& term) {
  const Number low = evaluate(*term.args[2]).settled();
  const Number high = evaluate(*term.args[3]).settled();
  if (!low.count()) return low.without_count();
  if (!high.count()) return high.without_count();
  const long first = *low.count();
  const long length = std::max(*high.count() - first + 1, 0L);
  const bool adds = term.type == Type::sum;
  Stamps key = stamps(*term.args[0], term.slot);
  key.push_back(first);
  auto& partial = term.partial[key];
  if (partial.empty()) partial.emplace_back(adds ? 0 : 1);
  while (std::ssize(partial) <= length) {
    if (partial.back().is_undefined()) return State::undefined;
    const long k = first + std::ssize(partial) - 1;
    Number next = evaluate_with(*term.args[0], *term.slot, k, k);
    if (next.is_undefined()) next = State::undefined;
    partial.push_back(adds ? partial.back() + next : partial.back() * next);
  }
  return partial[static_cast<std::size_t>(length)];
}

Number Oracle::sum_over_roots(Term& term) {
  const auto [known, is_new] = term.roots.try_emplace(stamps(*term.args[0], term.slot));
  if (is_new) known->second = roots_of(coefficients(*term.args[0], term.slot));
  if (!known->second) return State::unknown;
  Number total;
  // The stamps of roots lie above every integer that an index can be.
  constexpr long root_stamps = 1L << 40;
  for (const auto& root : *known->second) {
    total =
        total + evaluate_with(*term.args[2], *term.slot, root, root_stamps + ++last_root_stamp_);
  }
  return total;
}

std::vector<Number> Oracle::coefficients(Term& polynomial, Slot* unknown) {
  if (!polynomial.moving.contains(unknown)) return {evaluate(polynomial)};
  if (polynomial.type == Type::name) return {0, 1};
  std::vector<Term*> operands = polynomial.args;
  if (polynomial.type == Type::power) {
    const long times = evaluate(*operands[1]).count().value_or(-1);
    if (times < 0) return {State::unknown};
    operands.assign(static_cast<std::size_t>(times), polynomial.args[0]);
  } else if (polynomial.type != Type::add && polynomial.type != Type::multiply) {
    return {State::unknown};
  }
  const bool adds = polynomial.type == Type::add;
  std::vector<Number> all{adds ? 0 : 1};
  for (Term* operand : operands) {
    const auto next = coefficients(*operand, unknown);
    auto result = adds ? all : std::vector<Number>();
    result.resize(adds ? std::max(all.size(), next.size()) : all.size() + next.size() - 1);
    for (std::size_t i = 0; i < next.size(); ++i) {
      for (std::size_t j = 0; j < (adds ? 1 : all.size()); ++j)
        result[i + j] = result[i + j] + (adds ? next[i] : next[i] * all[j]);
    }
    all = std::move(result);
  }
  return all;
}

Number Oracle::entry(const std::string& sequence, long index) {
  const auto found = constrained_.find(sequence);
  if (found == constrained_.end() || index == found->second.anchor) {
    // Hashed, so that an entry does not depend on the order in which entries are asked for.
    std::uint64_t hash = sequences_;
    for (const char c : sequence + "[" + std::to_string(index) + "]") {
      hash = (hash + static_cast<unsigned char>(c)) * 0x9e3779b97f4a7c15U;
      hash ^= hash >> 32U;
    }
    return Number(static_cast<long>(hash % 99'991) + 1) / static_cast<long>((hash >> 40U) % 97 + 1);
  }
  auto& [difference, anchor, entries] = found->second;
  if (const auto known = entries.find(index); known != entries.end()) return known->second;
  const Number step = value(difference, index > anchor ? index - 1 : index);
  if (!step.has_value()) return State::unknown;
  return entries[index] =
             index > anchor ? entry(sequence, index - 1) + step : entry(sequence, index + 1) - step;
}

}  // namespace pisigma::testing
