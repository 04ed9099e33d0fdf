// The hunt for wrong answers. A seed alone decides its case, and each fault is one line:
//
//     FAULT seed 17 | broken promise | pisigma reduce --var n -- '...' | ... is wrong at n = 0
//
// PISIGMA_HUNT_SEED and PISIGMA_HUNT_CASES choose the slice, and PISIGMA_HUNT_SECONDS is the time
// for one call. PISIGMA_HUNT_VERBOSE=1 also lists the cases that are refused, slow or uncompared,
// and 2 lists all.

#include <doctest/doctest.h>

#include <cstdlib>
#include <iostream>
#include <map>
#include <random>

#include "tests/hunt/checks.hpp"

using namespace pisigma;
using namespace pisigma::testing;

namespace {

// A library that refuses everything, or promises nothing, gives no wrong answer either. So these
// shares of the cases are the most that may end so.
constexpr double most_refused = 0.08;
constexpr double most_timeouts = 0.04;
constexpr double most_uncompared = 0.02;
/// In a shorter slice chance alone would break those bounds.
constexpr unsigned fewest_for_shares = 400;

struct Check {
  const char* name;
  void (*run)(Trial&);
  unsigned percent;
  /// A denial comes from a missed relation between constants, so some checks get more of those.
  bool wants_relations = false;
};

const std::vector<Check> checks{{"reduce", check_reduce, 60},
                                {"recurrence", check_recurrence, 2},
                                {"first order", check_first_order, 6},
                                {"planted difference", check_planted_difference, 10},
                                {"hidden difference", check_hidden_difference, 6, true},
                                {"dependent sum", check_dependent_sum, 3, true},
                                {"dependent product", check_dependent_product, 3, true},
                                {"planted solutions", check_planted_solutions, 2, true},
                                {"identity", check_identity, 4, true},
                                {"perturbed identity", check_perturbed_identity, 4, true}};

double setting(const char* name, double otherwise) {
  const char* text = std::getenv(name);
  return text == nullptr ? otherwise : std::stod(text);
}

struct Case {
  const Check* check;
  Family family;
  Twist twist;
};

Case case_of(unsigned seed) {
  // The complement keeps these draws apart from those of the input.
  std::mt19937 random(~seed);
  const Check* check = checks.data();
  for (auto place = random() % 100; place >= check->percent; ++check) place -= check->percent;
  // Terms come from every family but the last, which has the definite sums.
  const unsigned families = check->run == check_reduce ? family_count : family_count - 1;
  const auto family = static_cast<Family>(random() % families);
  const std::vector twists{Twist::none,    Twist::none,      Twist::none,      Twist::none,
                           Twist::none,    Twist::fractions, Twist::fractions, Twist::roots,
                           Twist::related, Twist::far};
  Twist twist = twists[random() % twists.size()];
  if (check->wants_relations && twist == Twist::none && random() % 2 == 0)
    twist = random() % 2 == 0 ? Twist::roots : Twist::related;
  return {check, check->run == check_recurrence ? Family::definite : family, twist};
}

/// How the case ends, and the message if that is an error.
std::pair<std::string, std::string> run(const Check& check, Trial& trial) {
  try {
    check.run(trial);
    return {trial.is_uncompared() ? "uncompared" : "answered", ""};
  } catch (const Error& error) {
    const ErrorCode code = error.code();
    if (code == ErrorCode::unsupported || code == ErrorCode::limit)
      return {"refused", error.what()};
    if (code == ErrorCode::pole) {
      trial.check_pole(error.what());
    } else if (code != ErrorCode::timeout) {
      trial.fail(std::string(to_string(code)) + " error", error.what());
    }
    return {std::string(to_string(code)), error.what()};
  } catch (const std::exception& error) {
    trial.fail("exception", error.what());
    return {"exception", error.what()};
  }
}

/// In the worker. Each case ends with the record {"end", outcome, message, seconds in the oracle}.
void run_cases(unsigned first, unsigned count, Seconds patience) {
  for (unsigned seed = first; seed - first < count; ++seed) {
    const auto [check, family, twist] = case_of(seed);
    Trial trial(seed, family, twist, patience);
    const auto [outcome, message] = run(*check, trial);
    end_worker_after(Seconds::zero());
    send_record({"end", outcome, message, std::to_string(trial.oracle_time().count())});
  }
}

/// Counts and prints what the workers report.
struct Tally {
  unsigned seed;  ///< Of the case that is under way.
  double verbosity;
  std::string command{};
  std::map<std::string, unsigned> outcomes{};
  std::map<std::string, std::map<std::string, unsigned>> by_check{};
  std::map<std::string, unsigned> faults{};
  double oracle_seconds = 0;

  void print(const std::string& head, const std::string& kind, const std::string& detail) const {
    std::cout << head << " seed " << seed << " | " << kind << " | " << command << " | " << detail
              << std::endl;
  }

  void receive(const Record& record) {
    if (record[0] == "call") {
      command = record[1];
    } else if (record[0] == "fault") {
      ++faults[record[1]];
      print("FAULT", record[1], record[2]);
    } else {
      const std::string& outcome = record[1];
      const std::string check = case_of(seed).check->name;
      if (verbosity > (outcome == "answered" || outcome == "pole" ? 1 : 0))
        print(outcome, check, record[2]);
      ++outcomes[outcome];
      ++by_check[check][outcome];
      oracle_seconds += std::stod(record[3]);
      command.clear();
      ++seed;
    }
  }

  void summarise(unsigned count, Seconds time) const {
    for (const auto& [check, ends] : by_check) {
      std::cout << check << ":";
      for (const auto& [outcome, times] : ends) std::cout << " " << times << " " << outcome;
      std::cout << "\n";
    }
    for (const auto& [kind, times] : faults) std::cout << times << " faults: " << kind << "\n";
    std::cout << 1000 * time.count() / count << " ms a case, of which "
              << 1000 * oracle_seconds / count << " in the oracle\n";
  }
};

}  // namespace

TEST_CASE("random inputs keep the promise, and planted answers are not denied") {
  const auto first = static_cast<unsigned>(setting("PISIGMA_HUNT_SEED", 1));
  const auto count = static_cast<unsigned>(setting("PISIGMA_HUNT_CASES", 450));
  const Seconds patience(setting("PISIGMA_HUNT_SECONDS", 2));
  Tally tally{first, setting("PISIGMA_HUNT_VERBOSE", 0)};
  const auto remaining = [&] { return count - (tally.seed - first); };
  const auto start = std::chrono::steady_clock::now();
  while (remaining() > 0) {
    const WorkerEnd end = in_worker([&] { run_cases(tally.seed, remaining(), patience); },
                                    [&](const Record& record) { tally.receive(record); });
    if (!end.crash.empty()) tally.receive({"fault", "crash", end.crash});
    if (remaining() > 0)
      tally.receive({"end", end.overran ? "timeout" : "crash", "the worker was ended", "0"});
  }
  tally.summarise(count, std::chrono::steady_clock::now() - start);
  CHECK(tally.faults.empty());
  if (count < fewest_for_shares) return;
  CHECK(tally.outcomes["refused"] <= most_refused * count);
  CHECK(tally.outcomes["timeout"] <= most_timeouts * count);
  CHECK(tally.outcomes["uncompared"] <= most_uncompared * count);
}
