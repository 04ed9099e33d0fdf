#pragma once

#include <doctest/doctest.h>

#include <optional>
#include <string>

#include "pisigma/pisigma.hpp"

namespace pisigma::reading {

/// The text form of what is read, or "code line:column: message".
inline std::string outcome(const std::string& typed, std::optional<Format> syntax = {},
                           const Limits& limits = {}) {
  try {
    return to_string(parse(typed, syntax, limits));
  } catch (const Error& error) {
    return std::string(to_string(error.code())) + ' ' + std::to_string(error.line()) + ':' +
           std::to_string(error.column()) + ": " + error.what();
  }
}

using Table = std::initializer_list<std::pair<std::string, std::string>>;

inline void check_readings(Table table, std::optional<Format> syntax = {}) {
  for (const auto& row : table) {
    INFO(row.first);
    CHECK(outcome(row.first, syntax) == row.second);
  }
}

/// Each outcome must begin with `code` and hold the words given.
inline void check_refusals(const std::string& code, Table table) {
  for (const auto& row : table) {
    const std::string got = outcome(row.first);
    INFO(row.first << " gives " << got);
    CHECK(got.starts_with(code));
    CHECK(got.find(row.second) != std::string::npos);
  }
}

}  // namespace pisigma::reading
