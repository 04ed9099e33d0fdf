// From the words of a command line to the keys of a request.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>

#include "io/batch/decoder.hpp"
#include "io/batch/descriptor.hpp"
#include "io/protocol/validation.hpp"
#include "io/tool/command_line.hpp"
#include "io/values/fields.hpp"
#include "ringcore/budget.hpp"

namespace pisigma::io {
namespace {

using Type = Key::Type;
using Words = std::vector<std::string>;

std::string trimmed(std::string_view text) {
  constexpr std::string_view blank = " \t\r\n\x1A";
  if (text.starts_with("\uFEFF")) text.remove_prefix(3);
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(blank)));
  return std::string(text.substr(0, text.find_last_not_of(blank) + 1));
}

/// Stops a little past `most` bytes, which is enough for the request to be refused.
std::string contents(const std::string& path, long most) {
  const Descriptor file = Descriptor::open_input(path);
  Decoder decoder;
  std::string text;
  for (bool at_end = false; !at_end && std::ssize(text) - 3 <= most;) {
    const std::string bytes = file.read_some();
    at_end = bytes.empty();
    text += decoder.decode(bytes, at_end);
  }
  if (text.starts_with("\uFEFF")) text.erase(0, 3);
  if (std::ssize(text) <= most) text.erase(text.find_last_not_of(" \t\r\n\x1A") + 1);
  return text;
}

/// Splits at each `separator` outside brackets.
Words split(const std::string& word, char separator) {
  Words parts(1);
  int depth = 0;
  for (const char c : word) {
    depth += c == '(' || c == '[' || c == '{' ? 1 : c == ')' || c == ']' || c == '}' ? -1 : 0;
    if (c == separator && depth == 0) {
      parts.emplace_back();
    } else {
      parts.back() += c;
    }
  }
  return parts;
}

Words listed(const Words& words) {
  Words items;
  for (const auto& word : words) {
    for (const auto& item : split(word, ',')) items.push_back(trimmed(item));
  }
  return items;
}

/// A number if the word is one; otherwise a string, which the request then refuses by name.
Json numeric(const std::string& word) {
  try {
    Json value = parse_json(word.starts_with('.') ? '0' + word : word, 1);
    return value.is(Json::Kind::number) ? value : word;
  } catch (const Error&) {
    return word;
  }
}

/// Objects from NAME=VALUE items. A name that comes again starts another object.
Json assignments(const Key& key, const Words& words) {
  std::vector<Json> objects{Json::object()};
  for (const auto& item : listed(words)) {
    const auto sides = split(item, '=');
    if (sides.size() != 2) {
      fail(ErrorCode::request, fmt::format("--{} needs NAME=VALUE, not \"{}\"", key.name, item));
    }
    const std::string name = trimmed(sides[0]);
    if (objects.back().has(name)) {
      if (key.type != Type::substitutions) {
        fail(ErrorCode::request, fmt::format("--{} gives {} twice", key.name, name));
      }
      objects.push_back(Json::object());
    }
    const std::string value = trimmed(sides[1]);
    objects.back().add(name, key.type == Type::integers ? numeric(value) : Json(value));
  }
  return objects.size() == 1 ? objects[0] : Json::array(objects);
}

Json value_of(const Key& key, const Words& words) {
  switch (key.type) {
    case Type::expressions: {
      const Words items = key.name == "assume" ? listed(words) : words;
      return Json::array({items.begin(), items.end()});
    }
    case Type::names: {
      const Words names = listed(words);
      return Json::array({names.begin(), names.end()});
    }
    case Type::integers:
    case Type::values:
    case Type::substitutions:
      if (words.size() == 1 && recognise_markup(words[0]) == Format::mathjson) {
        return parse_json(words[0], most_nesting);
      }
      return assignments(key, words);
    default:
      break;
  }
  if (words.size() > 1) fail(ErrorCode::request, fmt::format("{} is given twice", key.name));
  if (key.type == Type::flag) return words[0] == "true";
  return key.type == Type::count || key.type == Type::seconds ? numeric(words[0]) : Json(words[0]);
}

[[noreturn]] void refuse_no_input(const Command& command) {
  fail(ErrorCode::request, fmt::format("{} needs its input, as in: pisigma {}",
                                       command.operation->name, command.operation->example));
}

/// The text of a file or of a typed list, or else the values one by one.
Json sequence_of(const Command& command, long most_bytes) {
  const Key& subject = command.operation->keys[0];
  const auto given = command.words.find(subject.name);
  const Words words = given == command.words.end() ? Words() : given->second;
  if (words.empty() && command.file.empty()) refuse_no_input(command);
  if (!words.empty() && !command.file.empty())
    fail(ErrorCode::request, "give the values or a file of them, not both");
  if (words.size() > 1) {
    // The shell has cut a list such as [1, 2, 3] at its blanks.
    const bool is_cut = std::ranges::any_of(words, [](const std::string& word) {
      return word.ends_with(',') || word.ends_with(';') || word == "...";
    });
    return is_cut ? Json(fmt::format("{}", fmt::join(words, " ")))
                  : Json::array({words.begin(), words.end()});
  }
  const std::string path = words.empty() ? command.file : words[0];
  // One value alone is of no use, so a word with a name and no separator is meant for a file.
  const bool is_like_path = has_letter(path) && path.find_first_of(",; \n") == std::string::npos;
  std::error_code ignored;
  if (!words.empty() && path != "-" && !is_like_path && !std::filesystem::exists(path, ignored))
    return path;
  const std::string text = contents(path, most_bytes);
  if (std::ssize(text) > most_bytes) {
    fail(ErrorCode::limit,
         fmt::format("the file is past {} bytes; raise the limit \"size\" with the flag --limits",
                     most_bytes));
  }
  return with_latin1_decoded(text);
}

/// The words of the operation's subject, with files read. A file of several has one on each line.
Words subject_words(const Command& command, long most_bytes) {
  const Key& subject = command.operation->keys[0];
  Words words;
  const auto take_file = [&](const std::string& path) {
    const std::string text = contents(path, most_bytes);
    if (subject.type == Type::expression) return words.push_back(text);
    for (const auto& line : split(text, '\n')) {
      if (!trimmed(line).empty()) words.push_back(trimmed(line));
    }
  };
  if (!command.file.empty()) take_file(command.file);
  const auto given = command.words.find(subject.name);
  for (const auto& word : given == command.words.end() ? Words() : given->second) {
    word == "-" ? take_file(word) : words.push_back(word);
  }
  if (words.empty()) refuse_no_input(command);
  return words;
}

}  // namespace

Json to_keys(const Command& command) {
  const Operation* operation = command.operation;
  Json keys = Json::object();
  for (const Key& key : operation != nullptr ? operation->keys : common_keys()) {
    const auto given = command.words.find(key.name);
    if (given == command.words.end() || (operation != nullptr && &key == operation->keys.data())) {
      continue;
    }
    keys.add(std::string(key.name), value_of(key, given->second));
    check_type(key, keys.items().back());
  }
  Allowance allowance;
  allowance.update(keys);
  if (operation == nullptr) return keys;
  const Key& subject = operation->keys[0];
  keys.add(std::string(subject.name),
           subject.type == Type::sequence
               ? sequence_of(command, allowance.request_bytes())
               : value_of(subject, subject_words(command, allowance.limits.size)));
  keys.add("op", operation->name);
  return keys;
}

}  // namespace pisigma::io
