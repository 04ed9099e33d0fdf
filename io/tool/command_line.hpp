#pragma once

#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "io/protocol/exchange.hpp"

namespace pisigma::io {

/// A command line, sorted but not yet understood.
struct Command {
  const Operation* operation = nullptr;  ///< Null for `run`.
  /// For each key, the words given for it, in order.
  std::map<std::string_view, std::vector<std::string>> words;
  std::string file;
  std::size_t jobs = 1;
  bool quiet = false;
  bool json = false;
};

/// Gives a status where all is done: help or the version was printed, or a mistake reported.
[[nodiscard]] std::variant<Command, Status> read_command_line(std::vector<std::string> arguments);

/// The request that a command stands for, or for `run` the defaults of its requests.
[[nodiscard]] Json to_keys(const Command& command);

}  // namespace pisigma::io
