// Algebraic numbers, and the sequences of their powers.

#include <array>
#include <bit>

#include "reduce/functions/function.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

Fraction fibonacci_value(Values& v, const Fraction& n) {
  if (!n.is_integer()) {
    const Fraction root = v.nth_root(5, 2);
    return (v.power((1 + root) / 2, n) - v.power((1 - root) / 2, n)) / root;
  }
  const long signed_index = small_integer(n);
  const auto index = static_cast<unsigned long>(std::abs(signed_index));
  check_bits(static_cast<double>(index));
  Fraction a = 0;
  Fraction b = 1;
  for (auto bit = std::bit_floor(index); bit != 0; bit /= 2) {
    a = a * (std::exchange(b, a * a + b * b) * 2 - a);
    if ((index & bit) != 0) a = std::exchange(b, a + b);
  }
  return signed_index < 0 && index % 2 == 0 ? -a : a;
}

}  // namespace

constexpr Function fn::sqrt{
    .name = "sqrt",
    .variables = [](const Args& /*x*/) { return Args(); },
    .value = [](Values& v, const Numbers& x) { return v.nth_root(x.front(), 2); },
    .zeros = [](const Args& x) { return Loci{{.zero = x.front()}}; },
};

constexpr Function fn::root_of_unity{
    .name = "root_of_unity",
    .value =
        [](Values& v, const Numbers& args) {
          const auto& [order] = named<1>(args);
          if (!order.is_integer() || order.sign() <= 0) {
            fail(ErrorCode::unsupported, "the order of root_of_unity must be a positive integer");
          }
          return v.root_of_unity(small_integer(order));
        },
    .zeros = nowhere,
};

constexpr Function fn::fibonacci{
    .name = "fibonacci",
    .counts = first_argument,
    .value = [](Values& v, const Numbers& n) { return fibonacci_value(v, n.front()); },
    .definition =
        [](const Args& n) {
          const Expr root = fn::sqrt({5});
          return (pow((1 + root) / 2, n.front()) - pow((1 - root) / 2, n.front())) / root;
        },
    .zeros = [](const Args& n) { return Loci{{.zero = n.front()}}; },
    .vocabulary = Vocabulary::fibonacci,
};

constexpr Function fn::lucas{
    .name = "lucas",
    .counts = first_argument,
    .value =
        [](Values& v, const Numbers& n) {
          return fibonacci_value(v, n.front() - 1) + fibonacci_value(v, n.front() + 1);
        },
    .definition =
        [](const Args& n) {
          return fn::fibonacci({n.front() - 1}) + fn::fibonacci({n.front() + 1});
        },
    .zeros = nowhere,
};

Records algebraic_family() {
  static constexpr std::array all{&fn::sqrt, &fn::root_of_unity, &fn::fibonacci, &fn::lucas};
  return all;
}

}  // namespace pisigma
