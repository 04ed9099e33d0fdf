#pragma once

// The operations and their keys, as one table from which requests are checked and the flags of
// the command tool are made.

#include <cstdint>
#include <string_view>
#include <vector>

namespace pisigma::io {

struct Key {
  enum class Type : std::uint8_t {
    anything,
    expression,
    expressions,
    sequence,  ///< An array of expressions, or the text of a list of them.
    name,
    names,
    flag,
    count,
    seconds,
    choice,
    integers,       ///< An object of integers.
    values,         ///< An object of expressions.
    substitutions,  ///< One such object, or an array of them.
  };
  std::string_view name;
  Type type;
  std::string_view help;
  bool required = false;
  std::vector<std::string_view> choices{};  ///< In the order of the enumeration they stand for.
};

struct Operation {
  std::string_view name;
  std::string_view summary;
  std::string_view example;  ///< The arguments of a command line.
  std::vector<Key> keys;     ///< The subject first, then the options, then the keys of every `op`.
};

[[nodiscard]] const std::vector<Operation>& operations();
[[nodiscard]] const std::vector<Key>& common_keys();

[[nodiscard]] const std::vector<std::string_view>& solver_names();
[[nodiscard]] const std::vector<std::string_view>& kind_names();
[[nodiscard]] const std::vector<std::string_view>& ground_names();

template <class Enum>
[[nodiscard]] std::string_view name_of(Enum value, const std::vector<std::string_view>& names) {
  return names.at(static_cast<std::size_t>(value));
}

}  // namespace pisigma::io
