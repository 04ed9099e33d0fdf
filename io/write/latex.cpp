// LaTeX for math mode, with amsmath. It reads back as the same expression.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "io/notation/constants.hpp"
#include "io/notation/names.hpp"
#include "io/write/write.hpp"
#include "reduce/expression/quotient.hpp"
#include "reduce/functions/function.hpp"

namespace pisigma::io {
namespace {

using Kind = Expr::Kind;

/// An entry of this sequence holds a parameter whose usual letter would be read as a constant.
constexpr std::string_view escaped = "pisigma__escaped";

std::string typeset(const Expr& e);

struct Pattern {
  std::string_view name;
  std::size_t arity;
  std::string_view text;
  bool takes_exponent;  ///< Without parentheses around it.
};

constexpr auto patterns = std::to_array<Pattern>({
    {"sum", 4, R"(\sum_{{{1}={2}}}^{{{3}}} {0})", false},
    {"product", 4, R"(\prod_{{{1}={2}}}^{{{3}}} {0})", false},
    {"rootsum", 3, R"(\sum_{{{1} : {0} = 0}} {2})", false},
    {"binomial", 2, R"(\binom{{{0}}}{{{1}}})", true},
    {"factorial", 1, "{0}!", false},
    {"double_factorial", 1, "{0}!!", false},
    {"gamma", 1, R"(\Gamma{0})", true},
    {"pochhammer", 2, "{0}_{{{1}}}", true},
    {"harmonic", 1, "H_{{{0}}}", true},
    {"harmonic", 2, "H_{{{0}}}^{{({1})}}", false},
    {"qpochhammer", 3, R"(\left({0}; {1}\right)_{{{2}}})", true},
    {"qbinomial", 3, R"(\genfrac{{[}}{{]}}{{0pt}}{{}}{{{0}}}{{{1}}}_{{{2}}})", true},
    {"sqrt", 1, R"(\sqrt{{{0}}})", false},
    {"root_of_unity", 1, R"(\exp(2 \pi \mathrm{{i}}/{0}))", false},
    {"fibonacci", 1, R"(\mathrm{{F}}_{{{0}}})", true},
    {"lucas", 1, R"(\mathrm{{L}}_{{{0}}})", true},
    {"polygamma", 2, R"(\psi^{{({0})}}{1})", true},
    {"limit", 3, R"(\lim_{{{1} \to {2}}} {0})", false},
    {"exp", 1, R"(\mathrm{{e}}^{{{0}}})", false},
    {"abs", 1, R"(\left|{0}\right|)", true},
    {"polylog", 2, R"(\operatorname{{Li}}_{{{0}}}{1})", true},
    {"log", 1, R"(\log{0})", true},
    {"sin", 1, R"(\sin{0})", true},
    {"cos", 1, R"(\cos{0})", true},
    {"tan", 1, R"(\tan{0})", true},
    {"cot", 1, R"(\cot{0})", true},
    {"sinh", 1, R"(\sinh{0})", true},
    {"cosh", 1, R"(\cosh{0})", true},
    {"tanh", 1, R"(\tanh{0})", true},
    {"coth", 1, R"(\coth{0})", true},
    {"asin", 1, R"(\arcsin{0})", true},
    {"acos", 1, R"(\arccos{0})", true},
    {"atan", 1, R"(\arctan{0})", true},
    {"asinh", 1, R"(\operatorname{{arsinh}}{0})", true},
    {"acosh", 1, R"(\operatorname{{arcosh}}{0})", true},
    {"atanh", 1, R"(\operatorname{{artanh}}{0})", true},
    {"re", 1, R"(\operatorname{{Re}}{0})", true},
    {"=", 2, "{0} = {1}", false},
    {"!=", 2, R"({0} \neq {1})", false},
    {">=", 2, R"({0} \geq {1})", false},
    {"<=", 2, R"({0} \leq {1})", false},
    {">", 2, "{0} > {1}", false},
    {"<", 2, "{0} < {1}", false},
});

const Pattern* pattern_of(const Expr& e) {
  const auto* found = std::ranges::find_if(patterns, [&](const Pattern& pattern) {
    return pattern.name == e.node().name && pattern.arity == e.args().size();
  });
  return found == patterns.end() ? nullptr : found;
}

std::string verbatim(const std::string& name, const std::string& font = "mathit") {
  std::string out = '\\' + font + '{';
  for (const char c : name) out += c == '_' ? "\\_" : std::string(1, c);
  return out + '}';
}

std::string letter(const std::string& name) {
  if (name.size() == 1 && name != "_") return name;
  return is_greek(name) && !among(name, "pi Gamma") ? '\\' + name : verbatim(name);
}

std::string parenthesised(const std::string& text) {
  const auto has = [&](const char* command) { return text.find(command) != std::string::npos; };
  const bool tall = has("frac") || has("\\sum") || has("\\prod") || has("\\binom");
  return tall ? "\\left(" + text + "\\right)" : '(' + text + ')';
}

bool is_plain(const Expr& e) { return e.kind() == Kind::symbol || (is_number(e) && is_atom(e)); }

std::string enclosed_unless(bool bare, const Expr& e) {
  return bare ? typeset(e) : parenthesised(typeset(e));
}

/// Whether it would be taken for a function if a parenthesis followed.
bool looks_like_function(const Expr& factor) {
  const Expr head = factor.kind() == Kind::power ? factor.args()[0] : factor;
  return (head.kind() == Kind::symbol || head.kind() == Kind::entry) &&
         (is_known_word(head.name()) || is_function_letter(head.name()) ||
          (head.kind() == Kind::entry && head.name() == "S"));
}

std::string factors(const std::vector<Expr>& all, bool is_whole) {
  if (all.size() == 1 && is_whole) return typeset(all[0]);
  std::string out;
  for (const auto& factor : all) {
    // A sum reaches to the end of its term, so only the last factor may be a bare one.
    const bool bare = is_binder(factor) ? &factor == &all.back() && !is_product(factor)
                                        : is_atom(factor) || factor.kind() == Kind::power;
    const std::string text =
        enclosed_unless(bare || (all.size() == 1 && is_binder(factor)), factor);
    if (!out.empty()) {
      const bool needs_dot =
          (text[0] >= '0' && text[0] <= '9') || ((text[0] == '(' || text.starts_with("\\left(")) &&
                                                 looks_like_function(*std::prev(&factor)));
      out += needs_dot ? " \\cdot " : out.back() == '!' ? "\\, " : " ";
    }
    out += text;
  }
  return all.empty() ? "1" : out;
}

/// Sums and products stand after the fraction bar, as in a paper.
std::string magnitude(Quotient q) {
  if (q.denominator.empty()) return factors(q.numerator, false);
  const auto is_tall = [](const Expr& e) {
    return is_binder(e) || (e.kind() == Kind::power && is_binder(e.args()[0]));
  };
  std::vector<Expr> after;
  std::ranges::copy_if(q.numerator, std::back_inserter(after), is_tall);
  std::erase_if(q.numerator, is_tall);
  return fmt::format("\\frac{{{}}}{{{}}}{}", factors(q.numerator, true),
                     factors(q.denominator, true),
                     after.empty() ? "" : ' ' + factors(after, false));
}

std::string terms(const Expr& e) {
  std::string out;
  const Args all = terms_of(e);
  for (const auto& term : all) {
    const Quotient q = as_quotient(term);
    out += out.empty() ? (q.negative ? "-" : "") : (q.negative ? " - " : " + ");
    // A limit may reach past the end of its term.
    const bool is_open = &term != &all.back() && std::ranges::any_of(q.numerator, is_limit);
    out += is_open ? parenthesised(magnitude(q)) : magnitude(q);
  }
  return out;
}

std::string power(const Expr& base, const Expr& exponent) {
  if (is_call(base, fn::exp) && base.args().front() == 1) return typeset(fn::exp({exponent}));
  const Pattern* pattern = base.kind() == Kind::call ? pattern_of(base) : nullptr;
  const bool bare = pattern != nullptr ? pattern->takes_exponent : is_atom(base);
  return fmt::format("{}^{{{}}}", enclosed_unless(bare, base), typeset(exponent));
}

std::string argument(const Expr& e, std::size_t place) {
  const Expr& arg = e.args()[place];
  const std::string& name = e.node().name;
  if (is_binder(e) && place == (name == "rootsum" ? 2 : 0)) {
    const bool open = arg.kind() == Kind::add || as_quotient(arg).negative;
    const bool hides_operator = name == "product" && any_node(arg, is_binder);
    return enclosed_unless(!open && !hides_operator, arg);
  }
  if (among(name, "factorial double_factorial root_of_unity")) {
    return enclosed_unless(is_plain(arg), arg);
  }
  const bool enclosed =
      among(name,
            "gamma log sin cos tan cot sinh cosh tanh coth asin acos atan asinh acosh atanh re") ||
      (name == "pochhammer" && place == 0) || (among(name, "polygamma polylog") && place == 1);
  return enclosed_unless(!enclosed, arg);
}

/// Those with any number of arguments, of which some are subscripts.
std::optional<std::string> indexed_function(const Expr& e, const std::vector<std::string>& args) {
  const auto part = [&](std::size_t from, std::size_t to, const char* gap) {
    return fmt::format("{}", fmt::join(std::span(args).subspan(from, to - from), gap));
  };
  const std::size_t last = args.size() - 1;
  if (is_call(e, fn::harmonic_sum) || is_call(e, fn::harmonic_polylog)) {
    return fmt::format("{}_{{{}}}{}", is_call(e, fn::harmonic_sum) ? "S" : R"(\operatorname{HPL})",
                       part(0, last, ","), parenthesised(args.back()));
  }
  if (e.name() == "s_sum") {
    return fmt::format("S_{{{}}}{}", part(0, last / 2, ","),
                       parenthesised(part(last / 2, last, ", ") + "; " + args.back()));
  }
  // \zeta(3, 1) would be either of these.
  if (is_call(e, fn::multiple_zeta) && last > 0 && is_number(e.args().front()))
    return fmt::format(R"(\zeta_{{{}}})", part(0, args.size(), ","));
  if (!is_call(e, fn::zeta)) return std::nullopt;
  return (last > 0 && is_integer(e.args().back()) ? R"(\zeta_{\mathrm{H}})" : R"(\zeta)") +
         parenthesised(part(0, args.size(), ", "));
}

std::string function(const Expr& e) {
  if (e.args().empty()) return std::string(spelling_of_constant(e.name(), Format::latex));
  if (is_call(e, fn::exp) && e.args().front() == 1) return R"(\mathrm{e})";
  if (is_call(e, fn::exp) && e.args().front() == -1) return R"(\exp(-1))";
  std::vector<std::string> args;
  for (std::size_t i = 0; i < e.args().size(); ++i) args.push_back(argument(e, i));
  const Pattern* pattern = pattern_of(e);
  if (auto text = indexed_function(e, args)) return *text;
  if (pattern == nullptr)
    return verbatim(e.name(), "operatorname") +
           parenthesised(fmt::format("{}", fmt::join(args, ", ")));
  args.resize(4);
  return fmt::format(fmt::runtime(pattern->text), args[0], args[1], args[2], args[3]);
}

std::string typeset(const Expr& e) {
  if (is_number(e) && value(e).is_integer()) return e.name();
  switch (e.kind()) {
    case Kind::symbol:
      return e.name() == "I" ? "\\mathrm{i}" : letter(e.name());
    case Kind::entry:  // A plain H_k is the harmonic number, and C_n^k a binomial.
      if (e.name() == escaped) return verbatim(e.args().front().name());
      return fmt::format("{}_{{{}}}",
                         among(e.name(), "H C") ? verbatim(e.name()) : letter(e.name()),
                         typeset(e.args()[0]));
    case Kind::call:
    case Kind::relation:
      return function(e);
    default:
      if (e.kind() != Kind::power || is_reciprocal(e)) return terms(e);
      return power(e.args()[0], e.args()[1]);
  }
}

/// In a formula of analysis e, \gamma and G are read as constants, unless their neighbours in the
/// alphabet show them to be parameters. Whichever would be misread gets another form.
Expr with_distinct_letters(const Expr& e) {
  const auto names = names_in(e);
  const bool is_evident = any_node(e, [](const Expr& part) {
    return field_of(part, &Function::vocabulary) == Vocabulary::analysis &&
           !is_call(part, fn::euler_gamma) && !is_call(part, fn::catalan);
  });
  // The gamma of gamma^k is read as a parameter.
  const bool raises_gamma = any_node(e, [](const Expr& part) {
    const auto power = as_power(part);
    return power && !is_number(power->exponent) &&
           std::ranges::count(factors_of(power->base), fn::euler_gamma({})) > 0;
  });
  const auto escape = [](const std::string& name) {
    return Sequence(std::string(escaped))[symbol(name)];
  };
  std::map<std::string, Expr> parameters{{"zeta", escape("zeta")}};
  std::map<Expr, Expr> constants;
  for (const auto& letter : constant_letters()) {
    const std::string name(letter.name);
    const bool has_neighbour = std::ranges::any_of(
        names, [&](const std::string& other) { return among(other, letter.neighbours); });
    if (!has_neighbour || !is_greek(name)) parameters.emplace(name, escape(name));
    if (raises_gamma && name == "gamma") continue;
    if (const Expr constant = constant_spelt(name);
        is_evident && !has_neighbour && !names.contains(name) && constant.args().empty())
      constants.emplace(constant, symbol(name));
  }
  const std::function<Expr(const Expr&)> with_letters = [&](const Expr& part) {
    const auto found = part.args().empty() ? constants.find(part) : constants.end();
    return found == constants.end() ? map_args(part, with_letters) : found->second;
  };
  return with_letters(substitute(e, parameters));
}

}  // namespace

std::string to_latex(const Expr& e) {
  return typeset(has_analysis(e) ? with_distinct_letters(e) : e);
}

}  // namespace pisigma::io
