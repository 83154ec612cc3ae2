// How clues are weighed, and what they add up to.
#pragma once

#include <map>

#include "geometry/numeric.hpp"
#include "weld/connection/rules.hpp"

namespace stepweld {

/// A rule that holds for a pair or a part.
struct Finding {
  Rule rule = Rule::undecided;
  double strength = 1;         ///< From 0 to 1.
  double count = 0, size = 0;  ///< The figures in the rule's sentence.
  std::uint32_t about = none;  ///< The body, if it holds for all of that one's pairs.
};

/// So that a turn of the model changes no verdict.
inline double rounded_strength(double strength) { return static_cast<double>(cell(strength, 0.05)) / 20; }

class Weights {
 public:
  /// The fitted ones, but for those that are named. Throws an `Error` at a name that is no clue's.
  explicit Weights(const std::map<std::string, double>& changed = {});

  double operator()(const Finding& clue) const {
    return clue.strength * of_[static_cast<std::size_t>(clue.rule)].points;
  }
  Finding measured(Rule rule, double measure, std::uint32_t about = none) const;
  double sum(std::span<const Finding> clues) const;

 private:
  std::vector<Weight> of_;
};

struct Verdict {
  /// A fact.
  Verdict(Rule fact = Rule::undecided);
  /// The sum of the clues. If that is a weld, it is known as `joint`.
  Verdict(std::span<const Finding> found, const Finding& joint, const Weights& weights);

  bool is_undecided() const { return rule == Rule::undecided; }
  bool is_welded() const { return method_of(rule) == Method::welded; }
  /// By seams or by spots.
  bool joins() const { return is_welded() || rule == "spots"_rule; }
  bool is_sure() const;
  /// The evidence, as a sentence.
  std::string why() const;
  /// Makes it a guess, however the clues add up.
  void leave_open() { probability = std::clamp(probability, 0.1, 0.9); }
  /// Takes the verdict on its weldment for its own, and keeps its clues.
  void overrule(const Verdict& whole);
  /// Fills in all that the connection says of it.
  void state(Connection& connection) const;
  /// For an unsure weldment, on one of its welded connections.
  void cast_doubt(Connection& connection) const;

  Rule rule;
  double probability;
  Finding reason{}, doubt{};  ///< The strongest clues for it and against it.
  std::vector<Clue> clues{};
};

}  // namespace stepweld
