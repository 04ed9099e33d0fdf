// From the results of the C++ functions to the keys of a response.

#include <algorithm>

#include "io/protocol/answer.hpp"
#include "io/write/write.hpp"

namespace pisigma::io {
namespace {

class Writer {
 public:
  explicit Writer(const Request& request, Validity validity = {})
      : request_(request),
        format_(request.format()),
        validity_(request.with_assumptions(std::move(validity))) {}

  template <class Result>
  void respond(Json& out, const Result& result) const {
    out.add("ok", true);
    describe(out, result);
  }

 private:
  template <class Result>
  void describe(Json& out, const Result& result) const {
    const Validity& validity = validity_of(result);
    out.add("var", validity.var);
    out.add("valid_from", validity.valid_from);
    Writer(request_).put(out, "conditions", validity.conditions);
    Writer(request_, validity).fields(out, result);
  }

  static const Validity& validity_of(const Validity& result) { return result; }

  /// Where all the results hold.
  static Validity validity_of(const std::vector<DiscoverResult>& results) {
    Validity all;
    for (const auto& result : results) {
      all.var = result.var;
      all.valid_from = std::max(all.valid_from, result.valid_from);
      for (const auto& condition : result.conditions) {
        if (std::ranges::count(all.conditions, condition) == 0) all.conditions.push_back(condition);
      }
    }
    return all;
  }

  template <class Value>
  void put(Json& out, const char* key, const Value& value) const {
    out.add(key, json(value));
  }

  template <class Value>
  void put(Json& out, const char* key, const std::optional<Value>& value) const {
    if (value) put(out, key, *value);
  }

  static Json json(const std::string& text) { return text; }
  static Json json(long value) { return value; }

  [[nodiscard]] Json json(const Expr& e) const {
    return format_ == Format::mathjson ? to_mathjson(e)
                                       : Json(to_string_within(e, format_, validity_));
  }

  template <class Item>
  [[nodiscard]] Json json(const std::vector<Item>& items) const {
    Json out = Json::array();
    for (const auto& item : items) out.push(json(item));
    return out;
  }

  template <std::derived_from<Validity> Result>
  [[nodiscard]] Json json(const Result& result) const {
    Json out = Json::object();
    respond(out, result);
    return out;
  }

  [[nodiscard]] Json json(const Constraint& c) const {
    return Json::object({{"sequence", c.sequence}, {"difference", json(c.difference)}});
  }

  [[nodiscard]] Json json(const Unclosed& u) const {
    return Json::object({{"sum", json(u.sum)}, {"reason", u.reason}});
  }

  [[nodiscard]] Json json(const Step& step) const {
    return Json::object({{"text", step.text}, {"formulas", json(step.formulas)}});
  }

  [[nodiscard]] Json json(const Telescoper& t) const {
    return Json::object(
        {{"coefficients", json(t.coefficients)}, {"certificate", json(t.certificate)}});
  }

  [[nodiscard]] Json json(const Generator& g) const {
    return Json::object({{"name", g.name},
                         {"kind", name_of(g.kind, kind_names())},
                         {"definition", json(g.definition)},
                         {"shift", json(g.shift)},
                         {"depth", g.depth},
                         {"depends_on", json(g.depends_on)}});
  }

  void fields(Json& out, const ReduceResult& r) const {
    put(out, "result", r.result);
    if (!r.proved) out.add("proved", false);
    put(out, "constraints", r.constraints);
    put(out, "constants", r.constants);
    put(out, "unclosed", r.unclosed);
    if (!r.remark.empty()) put(out, "remark", r.remark);
    put(out, "recurrence", r.recurrence);
    if (request_.flag("explain")) put(out, "steps", r.steps);
  }

  void fields(Json& out, const DiscoverResult& r) const {
    put(out, "identity", r.identity);
    out.add("found", r.found);
    Json solution = Json::object();
    for (const auto& [unknown, value] : r.solution) solution.add(to_string(unknown), json(value));
    out.add("solution", std::move(solution));
    out.add("impossible", r.impossible);
    put(out, "specialised", r.specialised);
    put(out, "result", r.result);
    if (request_.flag("explain")) put(out, "steps", r.steps);
  }

  void fields(Json& out, const std::vector<DiscoverResult>& r) const { put(out, "results", r); }

  void fields(Json& out, const TelescopeResult& r) const {
    put(out, "solutions", r.solutions);
    Json details = Json::object({{"solver", name_of(r.details.solver, solver_names())}});
    put(details, "degree_bound", r.details.degree_bound);
    out.add("details", std::move(details));
  }

  void fields(Json& out, const DecomposeResult& r) const {
    put(out, "summable", r.summable);
    put(out, "remainder", r.remainder);
  }

  void fields(Json& out, const ExtensionResult& r) const {
    out.add("kind", name_of(r.kind, kind_names()));
    out.add("new", r.is_new);
    if (!r.is_new) put(out, "power", r.power);
    put(out, "equals", r.equals);
  }

  void fields(Json& out, const TowerResult& r) const {
    out.add("ground", name_of(r.ground, ground_names()));
    put(out, "generators", r.generators);
    put(out, "elements", r.elements);
    if (request_.flag("dot")) put(out, "dot", to_dot(r));
  }

  void fields(Json& out, const VerifyResult& r) const {
    out.add("equal", r.equal);
    put(out, "counterexample", r.counterexample);
    Json parameters = Json::object();
    for (const auto& [name, x] : r.parameters) parameters.add(name, json(x));
    if (!r.parameters.empty()) out.add("parameters", std::move(parameters));
  }

  void fields(Json& out, const RecurrenceResult& r) const {
    put(out, "coefficients", r.coefficients);
    put(out, "rhs", r.rhs);
    put(out, "certificate", r.certificate);
  }

  void fields(Json& out, const SolveResult& r) const {
    out.add("solved", r.solved);
    put(out, "result", r.result);
    put(out, "homogeneous", r.homogeneous);
    put(out, "particular", r.particular);
    if (!r.reason.empty()) put(out, "reason", r.reason);
  }

  void fields(Json& out, const GuessResult& r) const {
    out.add("found", r.found);
    out.add("proved", false);
    if (r.found) {
      put(out, "coefficients", r.coefficients);
      put(out, "rhs", r.rhs);
      put(out, "result", r.result);
      put(out, "spare", r.spare);
    }
    if (!r.reason.empty()) put(out, "reason", r.reason);
  }

  void fields(Json& out, const EvaluateResult& r) const {
    put(out, "result", r.result);
    if (!r.decimal.empty()) put(out, "decimal", r.decimal);
  }

  void fields(Json& out, const AsymptoticResult& r) const {
    put(out, "result", r.result);
    put(out, "remainder", r.remainder);
  }

  const Request& request_;
  Format format_;
  Validity validity_;
};

}  // namespace

Json to_response(const Request& request, const Answer& answer) {
  Json out = Json::object();
  if (!request["id"].is(Json::Kind::null)) out.add("id", request["id"]);
  std::visit([&](const auto& result) { Writer(request).respond(out, result); }, answer);
  if (const auto& warnings = request.warnings(); !warnings.empty())
    out.add("warnings", Json::array({warnings.begin(), warnings.end()}));
  return out;
}

}  // namespace pisigma::io
