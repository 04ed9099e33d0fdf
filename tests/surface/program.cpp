// A program that uses every name in the installed headers. It must compile, unchanged, in every
// release: add to it, and change nothing.

#include <doctest/doctest.h>

#include <pisigma/pisigma.hpp>
#include <sstream>

namespace ps = pisigma;

namespace {

const ps::Control control{
    .deadline = std::chrono::steady_clock::time_point::max(),
    .stop = std::stop_token(),
    .progress = [](std::string_view /*stage*/) {},
    .limits = {.size = 9999, .nesting = 99, .degree = 9999, .bits = 99999, .terms = 99999}};

}  // namespace

TEST_CASE("expressions") {
  const ps::Expr k = ps::symbol("k");
  const ps::Expr all = ps::sum(k, k, 1, 2) + ps::product(k, k, 1, 3) -
                       ps::binomial(4, 2) * ps::factorial(2) / ps::number("1/2") +
                       ps::pochhammer(2, 2) + ps::harmonic(1) + ps::harmonic(1, 2) +
                       ps::harmonic_sum({1, -1}, 1) + ps::qpochhammer(2, 2, 1) +
                       ps::qbinomial(2, 1, 2) + ps::pow(-k, 2) + ps::call("gamma", {3});
  CHECK(ps::evaluate(all, {.at = {{"k", 2}}, .control = control}).result == 0);
  using Kind = ps::Expr::Kind;
  const std::vector<ps::Expr> samples{ps::Expr(),
                                      k,
                                      k + 1,
                                      2 * k,
                                      ps::pow(k, 2),
                                      ps::harmonic(k),
                                      ps::Sequence("X")[k],
                                      ps::relation(k, "<", 1)};
  const std::vector kinds{Kind::number, Kind::symbol, Kind::add,   Kind::multiply,
                          Kind::power,  Kind::call,   Kind::entry, Kind::relation};
  for (std::size_t i = 0; i < kinds.size(); ++i) CHECK(samples[i].kind() == kinds[i]);
  CHECK(ps::substitute(k + 1, {{"k", ps::symbol("n")}}).args()[0].name() == "n");
  CHECK((k <=> k) == std::strong_ordering::equal);
  using ps::Format;
  for (const Format format : {Format::text, Format::mathjson, Format::latex, Format::mathematica,
                              Format::maple, Format::maxima, Format::sympy}) {
    CHECK(ps::parse(ps::to_string(k + 1, format), format, ps::Limits()) == k + 1);
  }
  std::ostringstream out;
  out << k;
  CHECK(out.str() == "k");
}

TEST_CASE("errors") {
  using ps::ErrorCode;
  for (const ErrorCode code :
       {ErrorCode::syntax, ErrorCode::request, ErrorCode::pole, ErrorCode::unsupported,
        ErrorCode::limit, ErrorCode::timeout, ErrorCode::internal}) {
    const ps::Error error(code, std::string(ps::to_string(code)), 1, 2);
    CHECK((error.code() == code && error.line() == 1 && error.column() == 2 &&
           ps::to_string(code) == error.what()));
  }
}

TEST_CASE("reduce and discover") {
  const ps::Expr square = ps::parse("sum(sum(X[j], j, 0, k)^2, k, 0, a)");
  for (const auto strategy : {ps::Strategy::depth, ps::Strategy::degree, ps::Strategy::plain}) {
    const ps::ReduceResult r = ps::reduce(square, ps::ReduceOptions{.var = "a",
                                                                    .constraints = {"Y"},
                                                                    .strategy = strategy,
                                                                    .weights = {{"X", 0}},
                                                                    .split_sums = true,
                                                                    .polygamma = false,
                                                                    .max_order = 2,
                                                                    .explain = true,
                                                                    .control = control});
    const ps::Validity& validity = r;
    const ps::Constraint& constraint = r.constraints.at(0);
    const ps::Step& step = r.steps.at(0);
    CHECK((validity.var == "a" && validity.valid_from == 0 && validity.conditions.empty() &&
           r.result != square));
    CHECK((constraint.sequence == "Y" && constraint.difference != 0 && r.constants.size() == 1 &&
           !r.recurrence));
    CHECK((!step.text.empty() && !step.formulas.empty()));
  }
  const ps::Substitution choice{{ps::parse("X[k]"), 1}};
  const ps::DiscoverResult d = ps::discover(
      square, choice, ps::DiscoverOptions{.var = "a", .explain = false, .control = control});
  CHECK((d.found && !d.impossible && d.solution.size() == 2 && d.steps.empty() &&
         d.specialised != d.identity.result));
  CHECK(ps::discover_each(square, {choice}).at(0).result == d.result);
}

TEST_CASE("the other operations") {
  const ps::Expr n = ps::symbol("n");
  const ps::Options options{.var = "n", .control = control};
  for (const auto solver :
       {ps::Solver::automatic, ps::Solver::direct, ps::Solver::gosper, ps::Solver::abramov}) {
    const ps::TelescopeResult t =
        ps::telescope({1}, ps::TelescopeOptions{.var = "n", .solver = solver, .control = control});
    const ps::Telescoper& solution = t.solutions.at(0);
    CHECK((solution.coefficients.at(0) == 1 && solution.certificate == n));
    CHECK(t.details.degree_bound.has_value() == (t.details.solver != ps::Solver::direct));
  }
  const ps::DecomposeResult d = ps::decompose(
      1 + 1 / n, ps::DecomposeOptions{.var = "n", .polygamma = false, .control = control});
  CHECK((d.summable == n && d.remainder == 1 / n));
  const ps::ExtensionResult e = ps::extension({ps::pow(4, n)}, ps::pow(2, n), options);
  CHECK((e.kind == ps::GeneratorKind::product && !e.is_new && e.power == 2 &&
         e.equals == ps::pow(4, n)));
  const ps::VerifyResult v = ps::verify(ps::equation(n, 0), options);
  CHECK((!v.equal && v.counterexample == 1 && v.parameters.empty()));
  const ps::RecurrenceResult r = ps::recurrence(
      ps::parse("sum(binomial(n, k), k, 0, n)"),
      ps::RecurrenceOptions{.var = "n", .certificate = true, .max_order = 1, .control = control});
  CHECK((r.coefficients.size() == 2 && r.rhs == 0 && r.certificate));
  const ps::SolveResult s =
      ps::solve(ps::parse("A[n + 1] = A[n] + 1"),
                ps::SolveOptions{.var = "n", .initial = {}, .control = control});
  CHECK((s.solved && !s.result && s.homogeneous.size() == 1 && s.particular && s.reason.empty()));
}

TEST_CASE("towers") {
  const ps::Expr n = ps::symbol("n");
  const ps::TowerResult t = ps::tower({ps::pow(-1, n), ps::harmonic(n)});
  const ps::Generator& g = t.generators.at(1);
  CHECK((t.generators[0].kind == ps::GeneratorKind::root && g.kind == ps::GeneratorKind::sum &&
         g.depth == 1));
  CHECK((g.definition == t.elements.at(1) && g.shift != g.definition && g.depends_on.empty() &&
         !g.name.empty()));
  CHECK_FALSE(ps::to_dot(t).empty());
  for (const auto ground :
       {ps::Ground::q_rational, ps::Ground::multibasic, ps::Ground::mixed, ps::Ground::free})
    CHECK(t.ground != ground);
  ps::Tower ring("n", {}, control);
  CHECK((ring.adjoin(ps::harmonic(n)).is_new && ring.ground() == ps::Ground::rational &&
         ring.generators().size() == 1));
  CHECK((ring.shift(n, 2) == n + 2 && ring.evaluate(n, 3) == 3 &&
         ring.telescope({n}).solutions.size() == 1));
}

TEST_CASE("assumptions, and sums that stay") {
  const ps::Assumptions assume{ps::parse("x > 1"), ps::call("integer", {ps::symbol("x")})};
  const ps::ReduceResult r = ps::reduce(ps::parse("sum(binomial(n, k)^3 + x^k, k, 0, n)"),
                                        ps::ReduceOptions{.var = "n", .assume = assume});
  const ps::Unclosed& open = r.unclosed.at(0);
  CHECK((r.conditions.empty() && open.sum != r.result && !open.reason.empty() && r.remark.empty()));
  for (const auto& own :
       {ps::Options{.assume = assume}.assume, ps::DiscoverOptions{.assume = assume}.assume,
        ps::TelescopeOptions{.assume = assume}.assume,
        ps::DecomposeOptions{.assume = assume}.assume,
        ps::RecurrenceOptions{.assume = assume}.assume, ps::SolveOptions{.assume = assume}.assume,
        ps::EvaluateOptions{.assume = assume}.assume})
    CHECK(own == assume);
}

TEST_CASE("reading a formula with what stands around it") {
  const ps::Reading r = ps::read_formula("rsolve({u(n) = 2*u(n-1), u(0) = 1}, u(n))",
                                         ps::ReadOptions{.syntax = ps::Format::maple,
                                                         .purpose = ps::Purpose::recurrence,
                                                         .var = "",
                                                         .limits = {}});
  CHECK((r.assume.empty() && r.warnings.empty() && r.var == "n" && r.unknown == "u"));
  CHECK(ps::solve(r.expr, {.initial = r.initial,
                           .control = {.is_stopped = [] { return false; }},
                           .unknown = r.unknown})
            .solved);
  for (const auto purpose :
       {ps::Purpose::any, ps::Purpose::value, ps::Purpose::equation, ps::Purpose::facts})
    CHECK(ps::to_string(ps::read_formula("n", {ps::Format::oeis, purpose}).expr,
                        ps::Format::pari) == "n");
}

TEST_CASE("infinite sums, digits and asymptotics") {
  const ps::Expr k = ps::symbol("k");
  const ps::Expr series = ps::sum(1 / ps::pow(k, 2), k, 1, ps::infinity());
  const ps::ReduceResult r = ps::reduce(series, {.conjecture = false});
  CHECK((r.proved && r.result == ps::pow(ps::call("pi", {}), 2) / 6));
  CHECK(ps::evaluate(series, {.digits = 5}).decimal == "1.6449");
  CHECK(ps::reduce(ps::limit(1 / k, k)).result == 0);
  const ps::AsymptoticResult a =
      ps::asymptotic(1 / (k + 1), {.var = "k", .order = 0, .control = {}, .assume = {}});
  CHECK((a.var == "k" && a.result == 1 / k && a.remainder == ps::pow(k, -2)));
  CHECK(ps::to_string(ps::ErrorCode::divergent) == "divergent");
}

TEST_CASE("guessing, bases and threads") {
  const ps::GuessResult r =
      ps::guess({2, 4, 8, 16, 32, 64, 128}, ps::GuessOptions{.var = "m",
                                                             .start = 1,
                                                             .basis = ps::Basis::harmonic,
                                                             .control = {.threads = 2},
                                                             .assume = {},
                                                             .max_order = 1,
                                                             .solve = true});
  CHECK((r.found && r.valid_from == 1 && r.spare == 5 && r.reason.empty()));
  CHECK((r.coefficients == std::vector<ps::Expr>{-2, 1} && r.rhs == 0));
  CHECK(r.result == ps::pow(2, ps::symbol("m")));
  CHECK(ps::ReduceOptions{.basis = ps::Basis::automatic}.basis !=
        ps::SolveOptions{.basis = ps::Basis::harmonic_linear}.basis);
}

TEST_CASE("a bound on the terms of a search") {
  const ps::Expr e = ps::parse("sum(binomial(n, k), k, 0, n)");
  CHECK(ps::reduce(e, {.max_terms = 100}).unclosed.empty());
}
