// Runs every entry of the .jsonl files in this folder. README.md here describes the fields.

#include <doctest/doctest.h>

#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>

#include "tests/support/promise.hpp"

using namespace pisigma;
using namespace pisigma::testing;
using Json = nlohmann::json;

namespace {

Expr expr(const Json& text) { return parse(text.get<std::string>(), Format::text); }

std::vector<Expr> exprs(const Json& texts) {
  std::vector<Expr> all;
  for (const auto& text : texts) all.push_back(expr(text));
  return all;
}

/// The value must equal the input's, and the published one's where both are defined.
void check_answer(const Json& entry, const Expr& input, const Expr& answer,
                  const Validity& validity, const std::vector<Constraint>& constraints = {}) {
  INFO(to_string(answer));
  CHECK(broken_promise(input, answer, validity, constraints) == "");
  if (entry.contains("value")) {
    Validity narrower = validity;
    narrower.valid_from = std::max(validity.valid_from, entry.value("from", 0L));
    for (const auto& condition : exprs(entry.value("if", Json::array())))
      narrower.conditions.push_back(condition);
    CHECK(broken_promise(answer - expr(entry["value"]), 0, narrower, constraints) == "");
  }
  if (entry.contains("text")) CHECK(to_string(answer) == entry["text"].get<std::string>());
  CHECK(depth_of_sums(answer) <= entry.at("depth").get<long>());
  CHECK(count_sums(answer, validity.var) <= entry.at("sums").get<long>());
}

void run_reduce(const Json& entry) {
  ReduceOptions options{.var = entry.at("var")};
  options.constraints = entry.value("constraints", options.constraints);
  options.weights = entry.value("weights", options.weights);
  options.split_sums = entry.value("split_sums", true);
  options.polygamma = entry.value("polygamma", false);
  if (entry.value("strategy", "") == "degree") options.strategy = Strategy::degree;
  const ReduceResult found = reduce(expr(entry.at("expr")), options);
  check_answer(entry, expr(entry["expr"]), found.result, found, found.constraints);
  std::vector<std::string> differences;
  for (const auto& constraint : found.constraints)
    differences.push_back(to_string(constraint.difference));
  CHECK(differences == entry.value("differences", std::vector<std::string>()));
}

void run_discover(const Json& entry) {
  const DiscoverResult found = discover(
      expr(entry.at("expr")), {{parse("X[k]"), expr(entry.at("X"))}}, {.var = entry.at("var")});
  CHECK(found.found == entry.at("found").get<bool>());
  check_answer(entry, found.specialised, found.result, found);
}

void run_decompose(const Json& entry) {
  const Expr f = expr(entry.at("expr"));
  const auto found =
      decompose(f, {.var = entry.at("var"), .polygamma = entry.value("polygamma", false)});
  CHECK(broken_promise(f, difference(found.summable, found.var) + found.remainder, found) == "");
  CHECK(to_string(found.remainder) == entry.at("remainder").get<std::string>());
  if (entry.contains("summable")) {
    CHECK(broken_promise(difference(found.summable - expr(entry["summable"]), found.var), 0,
                         found) == "");
  }
}

void run_telescope(const Json& entry) {
  const std::map<std::string, Solver> solvers{
      {"direct", Solver::direct}, {"gosper", Solver::gosper}, {"abramov", Solver::abramov}};
  const auto terms = exprs(entry.at("terms"));
  for (const std::string name : entry.at("solvers")) {
    INFO(name);
    const TelescopeResult found =
        telescope(terms, {.var = entry.at("var"), .solver = solvers.at(name)});
    CHECK(found.solutions.size() == entry.at("dimension").get<std::size_t>());
    if (entry.contains("degree_bound") && entry["degree_bound"].contains(name)) {
      CHECK(found.details.degree_bound.value() == entry["degree_bound"][name].get<long>());
    }
    for (const auto& [coefficients, g] : found.solutions) {
      Expr combination;
      for (std::size_t i = 0; i < terms.size(); ++i)
        combination = combination + coefficients[i] * terms[i];
      CHECK(broken_promise(combination, difference(g, found.var), found) == "");
      if (entry.contains("certificate")) {
        CHECK(broken_promise(difference(g - expr(entry["certificate"]), found.var), 0, found) ==
              "");
      }
    }
  }
}

void run_recurrence(const Json& entry) {
  const Expr s = expr(entry.at("expr"));
  const RecurrenceResult found = recurrence(s, {.var = entry.at("var")});
  CHECK(std::ssize(found.coefficients) - 1 == entry.at("order").get<long>());
  Expr applied;
  long shift = 0;
  for (const auto& c : found.coefficients)
    applied = applied + c * substitute(s, {{found.var, symbol(found.var) + shift++}});
  CHECK(broken_promise(applied, found.rhs, found) == "");
}

}  // namespace

TEST_CASE("the corpus") {
  const std::map<std::string, void (*)(const Json&)> runners{{"reduce", run_reduce},
                                                             {"discover", run_discover},
                                                             {"decompose", run_decompose},
                                                             {"telescope", run_telescope},
                                                             {"recurrence", run_recurrence}};
  int entries = 0;
  for (const auto& file : std::filesystem::directory_iterator(PISIGMA_SOURCE_DIR "/tests/corpus")) {
    if (file.path().extension() != ".jsonl") continue;
    std::ifstream lines(file.path());
    for (std::string line; std::getline(lines, line); ++entries) {
      INFO(file.path().filename().string(), ": ", line);
      const Json entry = Json::parse(line);
      CHECK_FALSE(entry.at("source").get<std::string>().empty());
      CHECK_NOTHROW(runners.at(entry.at("op"))(entry));
    }
  }
  CHECK(entries > 0);
}
