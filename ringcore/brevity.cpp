#include "ringcore/brevity.hpp"

#include <optional>

namespace pisigma {
namespace {

thread_local std::optional<long> terms_left;

}  // namespace

Brevity::Brevity(long most_terms) : is_outermost_(!terms_left) {
  if (is_outermost_) terms_left = most_terms;
}

Brevity::~Brevity() {
  if (is_outermost_) terms_left.reset();
}

void expect_terms(long terms) {
  if (terms_left && terms > *terms_left) throw TooLong{};
}

void spend_terms(long terms) {
  expect_terms(terms);
  if (terms_left) *terms_left -= terms;
}

}  // namespace pisigma
