#include "reduce/functions/function.hpp"

#include <array>

#include "ringcore/budget.hpp"

namespace pisigma {

constexpr Function fn::integer{.name = "integer",
                               .value = [](Values& /*v*/, const Numbers& /*args*/) -> Fraction {
                                 fail(ErrorCode::request,
                                      "integer(...) is a condition, and has no value");
                               },
                               .obstacle = "it is a condition, and has no value"};

namespace {

constexpr Function sum_record{.name = "sum", .min_args = 4, .binder = Binder::sum};
constexpr Function product_record{.name = "product", .min_args = 4, .binder = Binder::product};
constexpr Function rootsum_record{.name = "rootsum", .min_args = 3, .binder = Binder::rootsum};
constexpr Function limit_record{.name = "limit", .min_args = 3, .binder = Binder::limit};
constexpr Function infinity_record{.name = "infinity",
                                   .min_args = 0,
                                   .value = [](Values& /*v*/, const Numbers& /*args*/) -> Fraction {
                                     fail(ErrorCode::unsupported,
                                          "infinity is no number; it may end a sum, a product or a "
                                          "limit, in reduce, verify, evaluate and asymptotic");
                                   },
                                   .vocabulary = Vocabulary::analysis};
constexpr std::array syntax_family{&sum_record,   &product_record,  &rootsum_record,
                                   &limit_record, &infinity_record, &fn::integer};

}  // namespace

const Function* find_function(std::string_view name) {
  for (const Records family :
       {Records(syntax_family), gamma_family(), basic_family(), harmonic_family(),
        algebraic_family(), exponential_family(), circular_family(), zeta_family()}) {
    for (const Function* function : family) {
      if (function->name == name) return function;
    }
  }
  return nullptr;
}

Expr Function::operator()(Args args) const {
  if (args.size() < min_args || args.size() > max_args) {
    std::string wanted = std::to_string(min_args);
    if (max_args == many) {
      wanted = "at least " + wanted;
    } else if (max_args != min_args) {
      wanted += " or " + std::to_string(max_args);
    }
    fail(ErrorCode::syntax, std::string(name) + " takes " + wanted +
                                (wanted == "1" ? " argument" : " arguments") + ", not " +
                                std::to_string(args.size()));
  }
  if (binder != Binder::none) return make_binder(binder, std::move(args));
  if (normalise != nullptr) normalise(args);
  return make_call(name, *this, std::move(args));
}

Expr call(std::string_view function, std::vector<Expr> args) {
  const Function* known = find_function(function);
  if (known == nullptr)
    fail(ErrorCode::unsupported, "the function " + std::string(function) + " is not supported");
  return (*known)(std::move(args));
}

Expr infinity() { return infinity_record({}); }

Expr limit(const Expr& f, const Expr& index) { return limit_record({f, index, infinity()}); }

Expr index_for(const Args& args) {
  std::set<std::string> taken;
  for (const auto& arg : args) taken.insert(arg.node().free.begin(), arg.node().free.end());
  return symbol(fresh_name("j", taken));
}

}  // namespace pisigma
