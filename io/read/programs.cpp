// The commands and small programs in which a formula is pasted. Each rule takes one layer off the
// tokens. What a layer assumes goes behind the formula, as a condition.

#include <algorithm>
#include <span>

#include "io/notation/names.hpp"
#include "io/read/branches.hpp"
#include "io/read/statement.hpp"
#include "ringcore/budget.hpp"

namespace pisigma::io {
namespace {

using Span = std::span<const Token>;

constexpr std::string_view list_makers = "Table Array seq makelist vector";

class Unwrapper {
 public:
  Unwrapper(Tokens& tokens, Purpose purpose, Source& source)
      : tokens_(tokens), purpose_(purpose), source_(source) {}

  Wrapping unwrap() {
    constexpr int most_layers = 32;
    for (int layer = 0; layer < most_layers; ++layer) {
      if (end() > 0 && tokens_[end() - 1].is("$")) wrapping_.mark = Format::maxima;
      strip_ends(tokens_, "; $ : . ,");
      if (const auto command = numerical_command(); !command.empty()) {
        fail(ErrorCode::unsupported,
             command + " asks for a decimal value; give the formula alone to evaluate --digits");
      }
      if (!(declaration() || trailer() || definition() || procedure() || operator_form() ||
            call() || comprehension() || recursion()))
        break;
    }
    tokens_.insert(tokens_.end() - 1, conditions_.begin(), conditions_.end());
    pair_brackets(tokens_);
    return wrapping_;
  }

 private:
  [[nodiscard]] std::size_t end() const { return tokens_.size() - 1; }
  [[nodiscard]] const Token& at(std::size_t place) const { return token_at(tokens_, place); }
  [[nodiscard]] Span between(std::size_t from, std::size_t to) const {
    return Span(tokens_).subspan(from, to - from);
  }

  bool keep(Span part) {
    Tokens kept(part.begin(), part.end());
    kept.push_back(tokens_.back());
    tokens_ = std::move(kept);
    return true;
  }

  /// The arguments of the group that opens here.
  [[nodiscard]] std::vector<Span> arguments(std::size_t open) const {
    std::vector<Span> all;
    const std::size_t close = open + at(open).span;
    for (std::size_t from = open + 1; from <= close;) {
      const std::size_t to = find_sign(tokens_, from, close, ",");
      all.push_back(between(from, to));
      from = to + 1;
    }
    return all;
  }

  static Span without_list(Span part) {
    const bool is_list = !part.empty() && part[0].is_any("{ [") && part[0].span + 1 == part.size();
    return is_list ? part.subspan(1, part.size() - 2) : part;
  }

  /// A list, `Assumptions -> list`, or SymPy's {y(0): 1}.
  void add_conditions(Span part) {
    if (part.size() > 2 && part[0].is_word("Assumptions") && part[1].is("->"))
      part = part.subspan(2);
    part = without_list(part);
    if (part.empty()) return;
    conditions_.push_back(part[0].as_sign("and"));
    for (std::size_t i = 0; i < part.size(); i += part[i].span + 1) {
      const Span group = part.subspan(i, part[i].span + 1);
      conditions_.insert(conditions_.end(), group.begin(), group.end());
      if (part[i].is_any(", :")) conditions_.back().text = part[i].is(",") ? "and" : "=";
    }
  }

  /// The name in N[f], evalf(f), evalf[30](f), f // N or f.n() around all of the text, or nothing.
  [[nodiscard]] std::string numerical_command() const {
    if (end() < 3) return {};
    if (at(end() - 2).is("//") && at(end() - 1).is_word("N")) return "N";
    std::size_t last = 0;  // Where the last token or group begins.
    while (past(tokens_, last) < end()) last = past(tokens_, last);
    if (!at(last).is_any("( [") || at(last).span == 0 || at(last).spaced) return {};
    if (last > 2 && at(last - 2).is_any(". *") &&
        at(last - 1).is_word("n N evalf numerical_approx") &&
        source_.excerpt(at(last - 2).begin, at(last - 2).end) == ".") {
      const bool has_precision = at(last + 1).is_word("digits prec") ||
                                 (is_lone(tokens_, last) && !at(last + 1).is_name());
      if (at(last).span == 1 || has_precision) return '.' + at(last - 1).text + "()";
    }
    const bool is_whole = last == 1 || (at(1).is("[") && last == past(tokens_, 1));
    if (!is_whole || std::ranges::count(tokens_, at(0).text, &Token::text) > 1) return {};
    if (at(0).is_word("evalf evalhf float bfloat numerical_approx")) return at(0).text;
    // N[k + 1] is an entry of a sequence.
    const auto is_evaluable = [](const Token& token, const Token& next) {
      return token.is_word("Pi pi EulerGamma Catalan Infinity oo") ||
             (token.kind == Token::Kind::name && is_known_word(token.text) && next.is_any("( ["));
    };
    const bool asks_digits =
        at(0).is_word("N") && last == 1 &&
        ((at(end() - 3).is(",") && at(end() - 2).kind == Token::Kind::number) ||
         std::ranges::adjacent_find(tokens_, is_evaluable) != tokens_.end());
    return asks_digits ? "N" : "";
  }

  /// with(combinat): or load("simplify_sum")$ or var('k n');
  bool declaration() {
    const std::size_t stop = past(tokens_, 1);
    return at(0).is_word("with load var") && at(1).is("(") && at(stop).is_any("; : $") &&
           keep(between(stop + 1, end()));
  }

  /// A statement that only prints the sequence just defined, `// Simplify`, or Maxima's `,
  /// simpsum`.
  bool trailer() {
    const std::size_t last = end() - 1;
    if (end() > 2 && at(last - 1).is("//") && at(last).is_name() && is_command(at(last).text)) {
      wrapping_.mark = Format::mathematica;
      return keep(between(0, last - 1));
    }
    if (end() > 2 && at(last - 1).is(",") && at(last).is_word("simpsum simpproduct nouns"))
      return keep(between(0, last - 1));
    const std::size_t stop = find_sign(tokens_, 0, end(), "; : $");
    const bool lists = at(stop + 1).is_word(list_makers)
                           ? past(tokens_, stop + 2) == end()
                           : at(stop + 2).is("/") && at(stop + 3).is("@");
    return is_defined_ && lists && keep(between(0, stop));
  }

  /// a(n) =, Maple's a := n ->, and Python's def a(n): return.
  bool definition() {
    if (at(0).is_word("def") && at(2).is("(") && at(past(tokens_, 2)).is(":") &&
        at(past(tokens_, 2) + 1).is_word("return")) {
      if (is_lone(tokens_, 2)) wrapping_.var = at(3).text;
      return keep(between(past(tokens_, 2) + 2, end()));
    }
    if (at(0).is_word("lambda") && at(1).is_name() && at(2).is(":")) {
      wrapping_.var = at(1).text;
      return keep(between(3, end()));
    }
    if (forget_memo()) return true;
    if (at(0).is_name() && at(1).is("->") && !at(0).is_word("Assumptions")) {
      wrapping_.var = at(0).text;
      return keep(between(2, end()));
    }
    if (is_defined_ || !strip_label(tokens_, purpose_, source_, wrapping_)) return false;
    return is_defined_ = true;
  }

  /// Mathematica's a[n_] := a[n] = f is a[n] = f.
  bool forget_memo() {
    const std::size_t sign = find_sign(tokens_, 0, end(), ":=");
    if (sign < 4 || sign == end() || at(sign - 4).text != at(sign + 1).text ||
        !at(sign + 5).is("=") || at(sign - 2).text != at(sign + 3).text + '_')
      return false;
    erase_tokens(tokens_, sign - 4, sign + 1);
    wrapping_.mark = Format::mathematica;
    return true;
  }

  /// proc(n) local k; ... end proc
  bool procedure() {
    if (!at(0).is_word("proc") || !is_lone(tokens_, 1)) return false;
    std::size_t from = past(tokens_, 1);
    while (at(from).is_word("local option options"))
      from = find_sign(tokens_, from, end(), "; :") + 1;
    std::size_t to = end() - (at(end() - 1).is_word("proc") ? 1 : 0);
    if (from >= to || !at(--to).is_word("end")) return false;
    wrapping_.var = at(2).text;
    return keep(between(from, to));
  }

  bool operator_form() {
    if (!at(0).is_name() || !at(1).is("@") || !is_command(at(0).text)) return false;
    wrapping_.mark = Format::mathematica;
    return keep(between(2, end()));
  }

  bool call() {
    if (at(0).kind != Token::Kind::name || !at(1).is_any("( [") || at(1).span < 2 ||
        past(tokens_, 1) != end())
      return false;
    const bool is_square = at(1).is("[");
    if (is_square && (at(0).text[0] < 'A' || at(0).text[0] > 'Z')) return false;
    const auto args = arguments(1);
    if (std::ranges::any_of(args, [](Span arg) { return arg.empty(); })) return false;
    const auto body = body_of(at(0), args);
    if (body && is_square) wrapping_.mark = Format::mathematica;
    return body && keep(*body);
  }

  std::optional<Span> body_of(const Token& name, const std::vector<Span>& args) {
    if (name.is_word(solvers)) return solver(name, args);
    if (name.is_word(list_makers)) return general_term(name, args);
    if (name.is_word("If if") && args.size() == 3) return main_branch({args[0], args[1], args[2]});
    if (name.is_word("Assuming ConditionalExpression") && args.size() == 2) {
      add_conditions(args[name.text == "Assuming" ? 0 : 1]);
      return args[name.text == "Assuming" ? 1 : 0];
    }
    if (name.is_word("Simplify FullSimplify FunctionExpand Refine") && args.size() == 2) {
      add_conditions(args[1]);
      return args[0];
    }
    // The grammar takes off the other commands, wherever they stand. Here they may hold a solver.
    return is_command(name.text) && args.size() == 1 && args[0].size() > 1 ? std::optional(args[0])
                                                                           : std::nullopt;
  }

  std::optional<Span> solver(const Token& name, const std::vector<Span>& args) {
    if (purpose_ != Purpose::recurrence)
      fail(ErrorCode::request, name.text + " holds a recurrence, which goes to solve");
    const Span unknown = args.size() < 2 ? Span() : without_list(args[1]);
    const bool is_applied = unknown.size() == 4 && unknown[2].is_name();
    if (unknown.empty() || !unknown[0].is_name() || (unknown.size() != 1 && !is_applied))
      fail(ErrorCode::unsupported,
           name.text + " can be read only with one unknown sequence as its second argument");
    wrapping_.unknown = unknown[0].text;
    if (is_applied) wrapping_.var = unknown[2].text;
    for (const auto& arg : std::span(args).subspan(2)) {
      if (name.is_word("RecurrenceTable") && !without_list(arg).empty()) {
        list_over(without_list(arg)[0]);
      } else if (arg.size() == 1 && name.text[0] == 'R') {
        wrapping_.var = arg[0].text;
      } else {
        add_conditions(arg);
      }
    }
    return without_list(args[0]);
  }

  /// Table[f, {n, 0, 9}], seq(f, n = 0..9), makelist(f, n, 0, 9) and vector(9, n, f).
  std::optional<Span> general_term(const Token& name, const std::vector<Span>& args) {
    const std::size_t count = name.is_word("vector") ? 3 : name.is_word("makelist") ? 4 : 2;
    if (args.size() != count || name.is_word("Array") || is_listed_) return std::nullopt;
    const Span iterator = without_list(args[1]);
    if (iterator.empty() || !iterator[0].is_name()) return std::nullopt;
    list_over(iterator[0]);
    return args[name.is_word("vector") ? 2 : 0];
  }

  /// [f for n in range(9)]
  bool comprehension() {
    if (!at(0).is("[") || past(tokens_, 0) != end() || is_listed_) return false;
    const std::size_t loop = find_sign(tokens_, 1, end(), "for");
    const std::size_t range = loop + (at(loop + 3).is_name() ? 4 : 3);
    if (!at(loop + 2).is("in") || past(tokens_, range) != end() - 1) return false;
    list_over(at(loop + 1));
    return keep(between(1, loop));
  }

  void list_over(const Token& index) {
    is_listed_ = true;
    wrapping_.var = index.text;
    source_.warn("the list was read as its general term in " + index.text);
  }

  /// if(n < 1, 0, f) is f for n >= 1.
  std::optional<Span> main_branch(const Branches& branches) {
    const auto range = main_range(branches, wrapping_.var);
    if (!range) return std::nullopt;
    add_conditions(*range);
    return branches.main;
  }

  /// a(n) = if(n < 1, v, f) is the recurrence a(n) = f for n >= 1, with initial values from v.
  bool recursion() {
    constexpr std::size_t open = 6;
    if (purpose_ != Purpose::recurrence || !at(0).is_name() || !is_lone(tokens_, 1) ||
        !at(4).is_any("= :=") || !at(5).is_word("if If") || !at(open).is_any("( [") ||
        past(tokens_, open) != end())
      return false;
    const auto args = arguments(open);
    if (args.size() != 3) return false;
    const Branches branches{args[0], args[1], args[2]};
    Tokens formula{at(0), at(1), at(2), at(3), at(4).as_sign("=")};
    formula[2].text = without_pattern(at(2).text);
    const auto range = main_range(branches, formula[2].text);
    const auto values = base_values(branches, formula);
    if (!range || !values) return false;
    add_conditions(*range);
    for (const Tokens& value : *values) add_conditions(value);
    if (at(open).is("[")) wrapping_.mark = Format::mathematica;
    formula.insert(formula.end(), branches.main.begin(), branches.main.end());
    return keep(formula);
  }

  Tokens& tokens_;
  Purpose purpose_;
  Source& source_;
  Wrapping wrapping_;
  Tokens conditions_;
  bool is_defined_ = false;
  bool is_listed_ = false;
};

}  // namespace

Wrapping unwrap(Tokens& tokens, Purpose purpose, Source& source) {
  return Unwrapper(tokens, purpose, source).unwrap();
}

}  // namespace pisigma::io
