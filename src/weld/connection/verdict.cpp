#include "weld/connection/verdict.hpp"

#include <fmt/core.h>

#include <cmath>
#include <stepweld/error.hpp>

#include "support/lists.hpp"

namespace stepweld {
namespace {

/// A verdict is sure if it is at least this likely.
constexpr double sure_share = 0.94;

bool speaks_against(const Finding& clue) {
  return clue.rule != Rule::undecided && method_of(clue.rule) != Method::welded;
}

std::string sentence_of(const Finding& clue) {
  return fmt::format(fmt::runtime(row_of(clue.rule).sentence), clue.count,
                     clue.size < 0.1 ? std::round(clue.size * 1000) / 1000 : std::round(clue.size * 10) / 10);
}

}  // namespace

Weights::Weights(const std::map<std::string, double>& changed) : of_(mapped(rule_rows, &RuleRow::weight)) {
  for (const auto& [key, value] : changed) {
    const std::string name = key.substr(0, key.find('.')), end = key.substr(name.size());
    const Rule rule = rule_named(name);
    Weight& weight = of_[static_cast<std::size_t>(rule)];
    const Weight& prior = row_of(rule).prior;
    if (prior.points == 0 || !(end.empty() || (prior.from != prior.to && (end == ".from" || end == ".to"))))
      throw Error(fmt::format("no clue is called '{}'; docs/connections.md lists them", key), {},
                  Error::Kind::argument);
    if (!(std::abs(value) <= (end.empty() ? 100 : 1e6)))
      throw Error(fmt::format("the weight of '{}' must be from -100 to 100", key), {}, Error::Kind::argument);
    (end.empty() ? weight.points : end == ".from" ? weight.from : weight.to) = value;
  }
}

Finding Weights::measured(Rule rule, double measure, std::uint32_t about) const {
  const Weight& weight = of_[static_cast<std::size_t>(rule)];
  assert(row_of(rule).prior.from != row_of(rule).prior.to);
  return {rule, rounded_strength(ramp(measure, weight.from, weight.to)), 0, measure, about};
}

double Weights::sum(std::span<const Finding> clues) const {
  double total = 0;
  for (const Finding& clue : clues) total += (*this)(clue);
  return total;
}

Verdict::Verdict(Rule fact) : rule(fact), probability(joins() ? 1 : 0), reason{fact} {}

Verdict::Verdict(std::span<const Finding> found, const Finding& joint, const Weights& weights)
    : rule(joint.rule), probability(1 / (1 + std::exp(-weights.sum(found)))), reason(joint) {
  for (const Finding& clue : found) {
    clues.push_back({row_of(clue.rule).name, clue.strength, weights(clue), clue.size});
    if (method_of(clue.rule) != Method::welded && weights(clue) < weights(doubt)) doubt = clue;
  }
  if (probability <= 0.5) {
    if (doubt.rule == Rule::undecided) doubt.rule = "not-stock"_rule;  // Only with weights of the user's own.
    std::swap(reason, doubt);
    rule = reason.rule;
  }
  // No labelled machine has a thick steel top, so the fit cannot know that shops build them.
  if (rule == "board"_rule && weights.sum(found) > weights(reason)) leave_open();
  if (rule == "floating"_rule) leave_open();
  if (std::ranges::find(found, "rival"_rule, &Finding::rule) != found.end()) {
    probability = 0.5;
    doubt = {"rival"_rule};
  }
}

bool Verdict::is_sure() const { return std::max(probability, 1 - probability) >= sure_share; }

void Verdict::overrule(const Verdict& whole) {
  std::tie(rule, reason, doubt) = std::tie(whole.rule, whole.reason, whole.doubt);
  probability = std::min(probability, whole.probability);
}

std::string Verdict::why() const {
  return sentence_of(reason) + (!is_sure() && speaks_against(doubt) ? ", but " + sentence_of(doubt) : "");
}

void Verdict::state(Connection& connection) const {
  connection.method = method_of(rule);
  connection.sure = is_sure();
  connection.probability = probability;
  connection.rule = row_of(rule).name;
  connection.why = why();
  connection.clues = clues;
  if (connection.sure) return;
  const Finding& cause = speaks_against(doubt) ? doubt : reason;
  connection.cause = row_of(cause.rule).name;
  if (cause.about != none) connection.about = cause.about;
}

void Verdict::cast_doubt(Connection& connection) const {
  const Finding& against = is_welded() ? doubt : reason;
  connection.sure = false;
  connection.probability = std::min(connection.probability, probability);
  connection.cause = row_of(against.rule).name;
  if (is_welded()) {
    if (speaks_against(against)) connection.why += ", but " + sentence_of(against);
  } else {
    std::tie(connection.method, connection.rule, connection.why) =
        std::tuple(method_of(rule), row_of(rule).name, why());
  }
}

std::string_view to_string(Method method) {
  return std::array{"welded", "spot_welded", "bolted", "moving", "bought", "non_metal", "touching"}
      [static_cast<std::size_t>(method)];
}

}  // namespace stepweld
