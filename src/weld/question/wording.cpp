#include "weld/question/questions.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include "formats/reading.hpp"
#include "formats/writing.hpp"
#include "model/metals.hpp"
#include "weld/weldment/items.hpp"

namespace stepweld {
namespace {

using Kind = Question::Kind;

/// "[3] Plate 80×40×6 lug", "the 4 × [3] Plate 80×40×6", "the 9 pieces of Plate 6", or "9 parts".
std::string name_of(const Welds& welds, const std::set<std::size_t>& bodies) {
  const std::size_t one = *bodies.begin();
  const Member& first = welds.members[one];
  const auto all = [&bodies](const auto& holds) { return std::ranges::all_of(bodies, holds); };
  if (bodies.size() == 1) return first.title;
  if (all([&](std::size_t body) { return welds.members[body].title == first.title; }))
    return fmt::format("the {} × {}", bodies.size(), first.title);
  if (first.item > 0 && all([&](std::size_t body) { return welds.members[body].item == first.item; }))
    return fmt::format("the {} × [{}] {}", bodies.size(), first.item,
                       welds.items[first.item - 1].description);
  if (all([&](std::size_t body) { return stock_name(welds, body) == stock_name(welds, one); }))
    return fmt::format("the {} pieces of {}", bodies.size(), stock_name(welds, one));
  return counted(bodies.size(), "part");
}

std::string text_of(const Draft& draft, const Doubt& doubt, const Welds& welds) {
  std::set<std::size_t> subjects(doubt.parts.begin(), doubt.parts.end()), others;
  for (const std::size_t pair : doubt.parts.empty() ? doubt.pairs : std::vector<std::size_t>()) {
    const auto [a, b] = smaller_first(draft.pairs[pair], draft.found.parts);
    subjects.insert(a);
    others.insert(b);
  }
  const std::string name = name_of(welds, subjects), opening = (subjects.size() == 1 ? "Is " : "Are ") + name;
  const std::string other = others.empty() ? "" : subjects == others ? "each other" : name_of(welds, others);
  switch (doubt.kind) {
    case Kind::material: {
      double volume = 0;
      for (const std::size_t body : doubt.parts) volume += welds.members[body].volume;
      const Reading read{welds.options.seams.units};
      const auto largest = std::ranges::max(
          doubt.parts, {}, [&](std::size_t body) { return cell(draft.found.parts[body].volume, 10); });
      return fmt::format("Are {}, such as {}, of metal and welded? As steel they weigh {} {}.",
                         counted(subjects.size(), "part"), welds.members[largest].title,
                         read.mass(volume * 1e-9 * steel_density, 1), read.mass_unit());
    }
    case Kind::hollow: return opening + " tube, or solid bar?";
    case Kind::part:
      return opening + (method_of(doubt.verdict.rule) == Method::non_metal ? " of metal, and welded in?"
                                                                           : " welded in?");
    case Kind::split: return opening + " welded together from pieces?";
    case Kind::extent:
      if (doubt.choices[0] == Choice::both_sides)
        return fmt::format("{} welded to {} on both sides?", opening, other);
      return fmt::format("How are the long seams of {} welded?", name);
    default:
      if (const auto [a, b] = draft.pairs[doubt.pairs[0]]; a == b)
        return fmt::format("Are the edges of {} welded where they meet?", name);
      return fmt::format("{} welded to {}?", opening, other);
  }
}

}  // namespace

std::string_view to_string(Kind kind) {
  return std::array{"material", "hollow", "part", "split", "joint", "extent"}[static_cast<std::size_t>(kind)];
}

std::vector<Question> word_questions(const Draft& draft, const PartTable& table, const Welds& welds) {
  const auto drafted = [&table](std::size_t body) {
    return body < table.first_offered ? body : table.rows[body].whole;
  };
  std::multimap<std::array<std::size_t, 2>, std::size_t> places;
  for (std::size_t i = 0; i < welds.connections.size(); ++i) {
    const std::size_t a = drafted(welds.connections[i].bodies[0]),
                      b = drafted(welds.connections[i].bodies[1]);
    places.emplace(std::array{std::min(a, b), std::max(a, b)}, i);
  }
  std::vector<Question> questions;
  for (const Doubt& doubt : draft.doubts) {
    const auto name = [](Choice choice) { return to_string(choice); };
    Question& question = questions.emplace_back(
        Question{doubt.id, doubt.kind, text_of(draft, doubt, welds), doubt.why, mapped(doubt.choices, name),
                 name(doubt.assumed), doubt.answer ? name(*doubt.answer) : ""});
    for (const std::size_t pair : doubt.pairs)
      for (auto [next, end] = places.equal_range(draft.pairs[pair]); next != end; ++next)
        question.connections.push_back(next->second);
    question.parts = filtered(doubt.parts, [&](std::size_t body) { return !welds.members[body].id.empty(); });
  }
  return questions;
}

}  // namespace stepweld
