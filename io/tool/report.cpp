#include "io/tool/report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <cstring>

#include "io/write/write.hpp"
#include "reduce/expression/expression.hpp"
#include "reduce/expression/views.hpp"

namespace pisigma::io {
namespace {

/// In the order of `Format`.
constexpr auto comments = std::to_array<std::string_view>(
    {"{}", "{}", "% {}", "(* {} *)", "# {}", "/* {} */", "# {}", R"(\\ {})"});

/// A reason names keys, which are flags here.
std::string with_flags(std::string reason) {
  for (const auto& [key, flag] :
       {std::pair("raise max_order", "raise --max-order"),
        std::pair("raise max_terms", "raise --max-terms"), std::pair("; assume", "; --assume")}) {
    if (const auto place = reason.find(key); place != std::string::npos)
      reason.replace(place, std::strlen(key), flag);
  }
  return reason;
}

bool is_endless(const Expr& e) {
  const auto range = as_range(e);
  return range && (has_infinity(range->low) || has_infinity(range->high));
}

Expr recurrence_equation(const std::vector<Expr>& coefficients, const Expr& rhs,
                         const std::string& name, const std::string& var) {
  std::vector<Expr> terms;
  for (std::size_t i = coefficients.size(); i-- > 0;) {
    if (coefficients[i] != 0) terms.push_back(coefficients[i] * Sequence(name)[symbol(var) + i]);
  }
  return equation(add(terms), rhs);
}

class Report {
 public:
  explicit Report(const Request& request) : request_(request), format_(request.format()) {}

  std::string text;

  template <class Result>
  void write_within_validity(const Result& result) {
    if constexpr (std::derived_from<Result, Validity>)
      validity_ = request_.with_assumptions(result);
    write(result);
  }

  void write(const ReduceResult& r) {
    if (!r.proved) prose("not proved: this is a conjecture, found from the digits of the sum");
    steps(r.steps);
    formula(r.result);
    qualify(r);
    for (const auto& [sum, reason] : r.unclosed)
      prose((sum == r.result ? "" : shown(sum) + ": ") + with_flags(reason));
    if (!r.remark.empty()) prose(with_flags(r.remark));
    if (!r.recurrence) return;
    prose("the sum satisfies");
    recurrence(*r.recurrence, fresh_name("S", names_in(r.result)));
  }

  void write(const DiscoverResult& r) {
    steps(r.steps);
    identity(equation(r.specialised, r.result), r);
    if (!r.found) {
      prose(r.impossible ? "the constraints have no solution: there is no form in single sums"
                         : "no solution of the constraints was found");
    } else if (!r.solution.empty()) {
      prose("from the generic identity, with");
      for (const auto& [unknown, value] : r.solution) prose("  " + shown(equation(unknown, value)));
    }
  }

  void write(const std::vector<DiscoverResult>& results) {
    for (const auto& result : results) {
      if (!text.empty()) text += '\n';
      write_within_validity(result);
    }
  }

  void write(const TelescopeResult& r) {
    if (r.solutions.empty()) prose("no combination of the terms telescopes");
    for (const auto& solution : r.solutions) {
      labelled("coefficients", solution.coefficients);
      labelled("certificate", {solution.certificate});
    }
    if (!r.solutions.empty()) validity(r);
    if (r.details.degree_bound) prose(fmt::format("degree bound: {}", *r.details.degree_bound));
  }

  void write(const DecomposeResult& r) {
    labelled("summable", {r.summable});
    labelled("remainder", {r.remainder});
    validity(r);
  }

  void write(const ExtensionResult& r) {
    const auto kind = name_of(r.kind, kind_names());
    if (r.is_new || !r.equals)
      return prose(fmt::format("the {} is {}new", kind, r.is_new ? "" : "not "));
    prose(r.power == 1 ? fmt::format("the {} is not new: it equals", kind)
                       : fmt::format("the {} is not new: its power {} equals", kind, r.power));
    formula(*r.equals);
    validity(r);
  }

  void write(const TowerResult& r) {
    if (request_.flag("dot")) {
      text = to_dot(r);
      return;
    }
    prose(fmt::format("ground field: {}", name_of(r.ground, ground_names())));
    for (const auto& g : r.generators) {
      labelled(fmt::format("{} ({}, depth {})", g.name, name_of(g.kind, kind_names()), g.depth),
               {g.definition});
      labelled("  shift", {g.shift});
    }
    for (const auto& element : r.elements) labelled("element", {element});
    validity(r);
  }

  void write(const VerifyResult& r) {
    text += r.equal ? "true\n" : "false\n";
    if (r.equal) validity(r);
    if (!r.counterexample) return;

    std::vector<std::string> place;
    if (request_.mentions(r.var)) place.push_back(fmt::format("{} = {}", r.var, *r.counterexample));
    for (const auto& [name, x] : r.parameters) place.push_back(name + " = " + to_string(x));
    if (!place.empty()) prose(fmt::format("the sides differ at {}", fmt::join(place, ", ")));
    for (const auto& [name, x] : r.parameters) {
      if (!is_number(x) || (is_integer(x) && !is_negative(x)) || !request_.counts_with(name))
        continue;
      prose(fmt::format("if {0} is a natural number, say so: --assume 'integer({0}), {0} >= 0'",
                        name));
    }
  }

  void write(const RecurrenceResult& r) {
    auto taken = names_in(add(r.coefficients) + r.rhs);
    taken.insert(r.var);
    recurrence(r, fresh_name("S", taken));
  }

  void write(const SolveResult& r) {
    if (!r.solved) prose("not solved: " + r.reason);
    if (r.result) {
      formula(*r.result);
    } else {
      for (const auto& solution : r.homogeneous) labelled("homogeneous", {solution});
      if (r.homogeneous.empty() && !r.solved && r.particular.value_or(0) == 0) return;
      if (r.particular) labelled("particular", {*r.particular});
    }
    validity(r);
  }

  void write(const GuessResult& r) {
    if (!r.found) return prose("not found: " + with_flags(r.reason));
    prose(fmt::format(
        "not proved: this is a guess, which also fits {} values not needed to find it", r.spare));
    if (r.result) {
      formula(*r.result);
      prose("from the recurrence");
    }
    auto taken = names_in(add(r.coefficients) + r.rhs + r.result.value_or(0));
    taken.insert(r.var);
    formula(recurrence_equation(r.coefficients, r.rhs, fresh_name("S", taken), r.var));
    validity(r, true);
    if (!r.reason.empty()) prose("no closed form was found: " + r.reason);
  }

  void write(const EvaluateResult& r) {
    if (r.decimal.empty()) {
      formula(r.result);
    } else {
      text += r.decimal + '\n';
    }
    if (!r.conditions.empty()) prose("if " + listed(r.conditions));
    if (r.decimal.empty() && format_ == Format::text && any_node(r.result, is_endless)) {
      prose(r.result.node().free.empty()
                ? "for a decimal value, add --digits 20"
                : "for a decimal value, add --digits 20 and give each name a value with --at");
    }
  }

  void write(const AsymptoticResult& r) {
    if (r.remainder == 0) {
      formula(r.result);
    } else if (format_ == Format::text || format_ == Format::latex) {
      text += fmt::format(
          fmt::runtime(format_ == Format::text ? "{}O({})\n" : "{}O\\left({}\\right)\n"),
          r.result == 0 ? "" : shown(r.result) + " + ", shown(r.remainder));
    } else {
      // The O of a system is for power series, and would swallow terms or be refused.
      formula(r.result);
      prose(fmt::format("+ O({})", shown(r.remainder)));
    }
    if (!r.conditions.empty()) prose("if " + listed(r.conditions, " and "));
  }

 private:
  [[nodiscard]] std::string shown(const Expr& e) const {
    return to_string_within(e, format_, validity_);
  }

  [[nodiscard]] std::string listed(const std::vector<Expr>& all, const char* gap = ", ") const {
    std::string out;
    for (const auto& e : all) out += (out.empty() ? "" : gap) + shown(e);
    return out;
  }

  void formula(const Expr& e) { text += shown(e) + '\n'; }

  void prose(const std::string& line) {
    text += fmt::format(fmt::runtime(comments.at(static_cast<std::size_t>(format_))), line) + '\n';
  }

  void labelled(const std::string& label, const std::vector<Expr>& values) {
    const bool has_comments = format_ != Format::text && format_ != Format::mathjson;
    prose(label + (has_comments ? ":" : ": " + listed(values)));
    if (has_comments) text += listed(values) + '\n';
  }

  void validity(const Validity& v, bool needs_var = false) {
    std::string line = needs_var || request_.mentions(v.var)
                           ? fmt::format("for {} >= {}", v.var, v.valid_from)
                           : "";
    if (!v.conditions.empty())
      line += (line.empty() ? "if " : ", if ") + listed(v.conditions, " and ");
    if (!line.empty()) prose(line);
  }

  void qualify(const ReduceResult& r) {
    for (const auto& [name, difference] : r.constraints) {
      const Sequence sequence(name);
      const Expr var = symbol(r.var);
      labelled("where", {equation(sequence[var + 1] - sequence[var], difference)});
    }
    if (!r.constants.empty()) {
      prose(fmt::format("with any constant{} {}", r.constants.size() == 1 ? "" : "s",
                        fmt::join(r.constants, ", ")));
    }
    validity(r);
  }

  /// In LaTeX, as a displayed equation with its range.
  void identity(const Expr& e, const Validity& v) {
    if (format_ != Format::latex) {
      formula(e);
      return validity(v);
    }
    std::vector<Expr> range{relation(symbol(v.var), ">=", v.valid_from)};
    range.insert(range.end(), v.conditions.begin(), v.conditions.end());
    text += fmt::format("\\begin{{equation}}\n  {}\n  = {}\n  \\qquad ({})\n\\end{{equation}}\n",
                        shown(e.args()[0]), shown(e.args()[1]), listed(range, ",\\ "));
  }

  void recurrence(const RecurrenceResult& r, const std::string& name) {
    validity_ = request_.with_assumptions(r);
    formula(recurrence_equation(r.coefficients, r.rhs, name, r.var));
    validity(r);
    if (r.certificate) labelled("certificate", {*r.certificate});
  }

  void steps(const std::vector<Step>& all) {
    for (std::size_t i = 0; i < all.size(); ++i) {
      prose(fmt::format("{}. {}", i + 1, all[i].text));
      for (const auto& e : all[i].formulas) text += "     " + shown(e) + '\n';
    }
    if (!all.empty()) text += '\n';
  }

  const Request& request_;
  Format format_;
  Validity validity_;
};

}  // namespace

std::string report(const Request& request, const Answer& answer) {
  Report out(request);
  std::visit([&](const auto& result) { out.write_within_validity(result); }, answer);
  return out.text;
}

}  // namespace pisigma::io
