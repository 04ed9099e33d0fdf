// Writes each line of standard input, in the text syntax, in the format that the argument names.

#include <algorithm>
#include <iostream>

#include "io/notation/names.hpp"

int main(int argc, char** argv) {
  using namespace pisigma;
  const auto& names = io::format_names();
  const auto name = std::ranges::find(names, std::string_view(argv[argc - 1]));
  if (name == names.end()) return 2;
  for (std::string line; std::getline(std::cin, line);) {
    std::cout << to_string(parse(line, Format::text), static_cast<Format>(name - names.begin()))
              << '\n';
  }
}
