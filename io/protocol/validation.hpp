#pragma once

// Checks on the keys of a request. All throw `request`, with a message that names the key.

#include <string>

#include "io/json/json.hpp"
#include "io/protocol/keys.hpp"

namespace pisigma::io {

/// The operation of a request whose keys are all known and of the right type.
[[nodiscard]] const Operation& validate(const Json& request);
void check_type(const Key& key, const Json& value);

[[nodiscard]] long integer_between(const Json& value, std::string_view key, long lo, long hi);
/// A name, with Greek letters spelt out.
[[nodiscard]] std::string checked_name(const std::string& text, std::string_view key);
[[noreturn]] void refuse_unknown(std::string_view what, std::string_view given,
                                 const std::vector<std::string_view>& known);

}  // namespace pisigma::io
