// The subcommands and their flags, made from the table of operations.

#include "io/tool/command_line.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/CLI.hpp>
#include <algorithm>

#include "io/batch/confinement.hpp"
#include "io/protocol/validation.hpp"
#include "io/tool/report.hpp"

namespace pisigma::io {
namespace {

using Type = Key::Type;

/// Put before an expression such as -k or ["Add",1,2], which CLI11 would take for a flag or a list.
constexpr char shield = '\x01';
constexpr std::size_t most_jobs = 4096;

std::string unshielded(std::string word) {
  std::erase(word, shield);
  return word;
}

std::string dashed(std::string_view key) {
  std::string name(key);
  std::ranges::replace(name, '_', '-');
  return name;
}

bool is_flag_word(const std::string& word) {
  return std::ranges::any_of(operations(), [&](const Operation& operation) {
    return std::ranges::any_of(operation.keys, [&](const Key& key) {
      return key.type == Type::flag && word == "--" + dashed(key.name);
    });
  });
}

/// Also lets a flag be spelt as its key is, and be followed by true or false.
std::vector<std::string> prepare(const std::vector<std::string>& arguments) {
  const bool is_run = !arguments.empty() && arguments[0] == "run";
  std::vector<std::string> words;
  for (std::string word : arguments) {
    const auto equals = std::min(word.find('='), word.size());
    if (word.starts_with("--")) {
      word = dashed(word.substr(0, equals)) + word.substr(equals);
      if (word.find("=[") == equals) word.insert(equals + 1, 1, shield);
    } else if (!words.empty() && !is_run && word != "-h" &&
               (word.empty() || word[0] == '-' || word[0] == '[')) {
      word.insert(0, 1, shield);
    }
    if ((word == "true" || word == "false") && !words.empty() && is_flag_word(words.back())) {
      words.back() += '=' + word;
    } else {
      words.push_back(std::move(word));
    }
  }
  std::ranges::reverse(words);  // As CLI11 wants them.
  return words;
}

std::string placeholder(const Key& key) {
  switch (key.type) {
    case Type::expression:
    case Type::expressions:
    case Type::sequence:
      return "EXPR";
    case Type::name:
    case Type::names:
      return "NAME";
    case Type::count:
      return "N";
    case Type::seconds:
      return "SECONDS";
    case Type::choice:
      return fmt::format("{}", fmt::join(key.choices, "|"));
    case Type::integers:
      return "NAME=N";
    default:
      return key.type == Type::values ? "NAME=EXPR" : "ENTRY=EXPR";
  }
}

void add_option(CLI::App& app, const std::string& name, const Key& key, Command& command,
                const std::string& help) {
  const auto keep = [&command, &key](const std::vector<std::string>& given) {
    for (const auto& word : given) command.words[key.name].push_back(unshielded(word));
    return true;
  };
  auto* option = app.add_option(name, keep, help)->type_name(placeholder(key));
  option->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  if (!name.starts_with("--") && (key.type == Type::expressions || key.type == Type::sequence)) {
    option->expected(1, CLI::detail::expected_max_vector_size)->allow_extra_args();
  }
}

void add_key(CLI::App& app, const Key& key, Command& command) {
  const std::string name = dashed(key.name);
  if (key.type != Type::flag) {
    return add_option(app, "--" + name, key, command, std::string(key.help));
  }
  const auto keep = [&command, &key](std::int64_t count) {
    command.words[key.name] = {count > 0 ? "true" : "false"};
  };
  app.add_flag_function(fmt::format("--{0},!--no-{0}", name), keep, std::string(key.help));
}

void add_options(CLI::App& sub, const Operation& operation, Command& command) {
  const Key& subject = operation.keys[0];
  add_option(sub, "INPUT", subject, command,
             std::string(subject.help) + ", or - for standard input");
  for (const Key& key : operation.keys) {
    if (key.type != Type::anything) add_key(sub, key, command);
  }
  sub.get_option("--" + std::string(subject.name))->group("");
  sub.add_option("--file", command.file, "Read the input from a file")->type_name("FILE");
  sub.add_flag("--json", command.json, "Print the JSON response");
  sub.add_flag("--quiet", command.quiet, "Show no progress");
  sub.footer(fmt::format("Example:\n  pisigma {}", operation.example));
  sub.callback([&] { command.operation = &operation; });
}

void add_run(CLI::App& app, Command& command) {
  auto& run = *app.add_subcommand("run", "Answer JSON requests, one response on each line");
  run.add_option("FILE", command.file, "The requests; without it, standard input")->type_name("");
  run.add_option("-j,--jobs", command.jobs, "Requests answered at once; 0 for one on each core")
      ->check(CLI::Range(std::size_t{0}, most_jobs).description(""))
      ->type_name("N");
  run.add_flag("--quiet", command.quiet, "Show no progress");
  for (const Key& key : common_keys()) {
    if (key.type != Type::anything) add_key(run, key, command);
  }
  run.footer(R"x(The flags from --var on apply to the requests that lack their keys.

Example:
  echo '{"op": "reduce", "expr": "sum(k^2, k, 1, n)"}' | pisigma run --format text)x");
}

void check_subcommand(const CLI::App& app, std::string_view given) {
  std::vector<std::string_view> known;
  for (const auto* sub : app.get_subcommands({})) known.emplace_back(sub->get_name());
  if (std::ranges::count(known, given) == 0) refuse_unknown("subcommand", given, known);
}

void check_flags(const CLI::App& subcommand) {
  std::vector<std::string> known;
  for (const auto* option : subcommand.get_options()) {
    for (const auto& name : option->get_lnames()) known.push_back("--" + name);
  }
  for (const auto& word : subcommand.remaining()) {
    if (word.starts_with("--"))
      refuse_unknown("flag", word.substr(0, word.find('=')), {known.begin(), known.end()});
  }
}

/// Puts the help of an option under it, wrapped, as the lists of choices are long.
class Help : public CLI::Formatter {
 public:
  std::string make_option(const CLI::Option* option, bool is_positional) const override {
    constexpr std::size_t width = 80;
    const std::string indent = "\n     ";
    std::string name = make_option_name(option, is_positional);
    if (const auto mark = name.find("{false}"); mark != std::string::npos) name.erase(mark);
    const bool has_value = !is_positional && option->get_expected_max() > 0;
    std::string out = "  " + name + (has_value ? ' ' + option->get_type_name() : "") + indent;
    for (const auto& word : CLI::detail::split(option->get_description(), ' ')) {
      if (out.size() - out.rfind('\n') + word.size() > width) out += indent;
      out += ' ' + word;
    }
    return out + '\n';
  }
};

}  // namespace

std::variant<Command, Status> read_command_line(std::vector<std::string> arguments) {
  Command command;
  CLI::App app("Symbolic summation in difference rings.", "pisigma");
  app.formatter(std::make_shared<Help>());
  app.set_version_flag("--version", "pisigma " PISIGMA_VERSION);
  for (const auto& operation : operations()) {
    auto& sub = *app.add_subcommand(std::string(operation.name), std::string(operation.summary));
    // The options of all subcommands would take a tenth of the time of a small request.
    if (std::ranges::count(arguments, operation.name) > 0) add_options(sub, operation, command);
  }
  add_run(app, command);
  app.require_subcommand(0, 1);
  app.footer(fmt::format("Example:\n  pisigma {}\n\nEach subcommand has its own --help.",
                         operations()[0].example));
  if (!arguments.empty() && !arguments[0].starts_with('-')) check_subcommand(app, arguments[0]);
  try {
    arguments = prepare(arguments);
    app.parse(arguments);
  } catch (const CLI::Success& done) {
    app.exit(done);
    return Status::answered;
  } catch (const CLI::ParseError& mistake) {
    const auto chosen = app.get_subcommands();
    if (!chosen.empty()) check_flags(*chosen[0]);
    complain(fmt::format("{}\nSee pisigma {}--help.", unshielded(mistake.what()),
                         chosen.empty() ? "" : chosen[0]->get_name() + ' '));
    return Status::error;
  }
  if (app.get_subcommands().empty()) {
    (void)std::fputs(app.help().c_str(), stderr);
    return Status::error;
  }
  if (command.jobs == 0) command.jobs = usable_cores();
  return command;
}

}  // namespace pisigma::io
