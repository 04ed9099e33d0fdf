#pragma once

// Some closed forms are hundreds of pages long. Their length shows early, in the recurrences and
// forms on the way, so a search can stop at a bound on the terms of those.

namespace pisigma {

/// Thrown past that bound. It is no Error, so that only the search that set the bound catches it.
struct TooLong {};

/// Puts the bound in force on this thread while it lives, unless one is already.
class Brevity {
 public:
  explicit Brevity(long most_terms);
  ~Brevity();
  Brevity(const Brevity&) = delete;
  Brevity& operator=(const Brevity&) = delete;

  [[nodiscard]] bool is_outermost() const { return is_outermost_; }

 private:
  bool is_outermost_;
};

/// Counts terms that have been formed.
void spend_terms(long terms);
/// Throws if so many more would be too many, and counts nothing.
void expect_terms(long terms);

}  // namespace pisigma
