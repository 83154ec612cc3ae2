#include "weld/question/questions.hpp"

#include <fmt/core.h>

#include <set>

#include "support/sorting.hpp"
#include "support/text.hpp"
#include "weld/id/identity.hpp"
#include "weld/seam/filters.hpp"

namespace stepweld {
namespace {

std::optional<Choice> choice_named(const Doubt& doubt, std::string_view typed) {
  std::string name = joined(fields_of(lower_case(typed), " _"), "-");
  if (const auto yes = parse_yes_no(name))
    name = *yes ? "yes" : doubt.kind == Question::Kind::material ? "none" : "no";
  if (name == "aluminum") name = "aluminium";
  const auto found = std::ranges::find(doubt.choices, name, [](Choice choice) { return to_string(choice); });
  return found == doubt.choices.end() ? std::nullopt : std::optional(*found);
}

Choice choice_for(const Doubt& doubt, std::string_view name, std::string_view typed, const Location& where) {
  if (const auto choice = choice_named(doubt, typed)) return *choice;
  const auto names = mapped(doubt.choices, [](Choice choice) { return to_string(choice); });
  throw Error(
      fmt::format("'{}' is no answer to question {}; its choices are {}", typed, name, joined(names, ", ")),
      where, where.file.empty() ? Error::Kind::argument : Error::Kind::input);
}

void settle_verdicts(const Draft& draft, const Outcome& outcome, std::vector<Connection>& connections) {
  // From the joints up, since a pair is sure only if its weldment is.
  for (std::size_t i = draft.doubts.size(); i-- > 0;) {
    const Doubt* const doubt = &draft.doubts[i];
    for (const std::size_t pair : doubt->is_verdict() ? doubt->pairs : std::vector<std::size_t>()) {
      Connection& connection = connections[pair];
      if (doubt->kind != Question::Kind::material) {
        if (doubt->answer)
          std::tie(connection.sure, connection.probability) = std::pair(true, doubt->answer == Choice::yes);
      } else if (!doubt->answer && connection.is_welded() &&
                 (connection.sure || doubt->assumed == Choice::unwelded)) {
        doubt->verdict.cast_doubt(connection);
      }
    }
  }
  for (std::size_t i = 0; i < connections.size(); ++i) {
    const auto is_out = [&](std::size_t body) {
      return outcome.parts[body].kind == Member::Kind::excluded && !outcome.parts[body].welded;
    };
    if (!outcome.joints[i].welded && (connections[i].method == Method::welded ||
                                      (!connections[i].sure && std::ranges::any_of(draft.pairs[i], is_out))))
      Verdict("switched-off"_rule).state(connections[i]);
  }
}

/// The connections of a solid that is split go to the pieces that their seams lie on.
void pass_to_pieces(const Draft& draft, const Outcome& outcome, Welds& welds) {
  if (std::ranges::all_of(outcome.parts, &Outcome::Part::exists)) return;
  std::vector<Connection> connections;
  for (std::size_t i = 0; i < draft.pairs.size(); ++i) {
    std::set<std::array<std::size_t, 2>> pairs;
    const auto add = [&](std::array<std::size_t, 2> bodies, std::array<std::size_t, 2> pieces) {
      for (std::size_t k = 0; k < 2; ++k) bodies[k] = outcome.parts[bodies[k]].exists ? bodies[k] : pieces[k];
      if (outcome.parts[bodies[0]].exists)
        pairs.insert({std::min(bodies[0], bodies[1]), std::max(bodies[0], bodies[1])});
    };
    for (const std::size_t seam : draft.seams_of[i]) add(draft.seams[seam].bodies, draft.pieces[seam]);
    const auto [a, b] = draft.pairs[i];
    const auto first_piece = [&draft](std::size_t body) {
      return draft.shapes[body].pieces.empty() ? body : draft.shapes[body].pieces[0];
    };
    if (pairs.empty() && (a != b || outcome.parts[a].exists)) add({a, b}, {first_piece(a), first_piece(b)});
    for (const auto& bodies : pairs) {
      Connection& connection = connections.emplace_back(welds.connections[i]);
      if (std::exchange(connection.bodies, bodies) == bodies) continue;
      connection.id = group_id('C', {welds.members[bodies[0]].id, welds.members[bodies[1]].id});
      connection.parts = {welds.members[bodies[0]].path, welds.members[bodies[1]].path};
      connection.about.reset();
    }
  }
  sort_by(connections, [](const Connection& connection) { return connection.bodies; });
  welds.connections = std::move(connections);
}

}  // namespace

std::vector<Choice> take_answers(std::vector<Edit>& edits, Draft& draft) {
  std::vector<Choice> saved = draft.choices();
  std::erase_if(edits, [&](const Edit& edit) {
    if (!lower_case(edit.id).starts_with('q')) return false;
    const auto doubt = std::ranges::find(draft.doubts, lower_case(edit.id),
                                         [](const Doubt& one) { return lower_case(one.id); });
    if (doubt == draft.doubts.end()) return false;
    const std::string typed = edit.answer.empty() && edit.weld ? (*edit.weld ? "yes" : "no") : edit.answer;
    if (!typed.empty()) doubt->answer = choice_for(*doubt, edit.id, typed, edit.location);
    if (const auto choice = choice_named(*doubt, edit.saved_answer))
      saved[static_cast<std::size_t>(doubt - draft.doubts.begin())] = *choice;
    return true;
  });
  return saved;
}

void take_answers(std::span<const Answer> answers, std::span<const Question> numbered, Draft& draft) {
  assert(numbered.size() == draft.doubts.size());
  for (const auto& [question, choice] : answers) {
    const std::string name = lower_case(trimmed(question));
    bool is_known = false;
    for (int kind = 0; kind <= static_cast<int>(Question::Kind::extent); ++kind)
      is_known |= name == to_string(static_cast<Question::Kind>(kind));
    for (int other = 0; is_known; ++other) {
      if (other > static_cast<int>(Choice::one_side))
        throw Error(fmt::format("'{}' is no answer to any question", choice), {}, Error::Kind::argument);
      if (choice_named({Question::Kind::joint, {static_cast<Choice>(other)}, {}}, choice)) break;
    }
    for (std::size_t i = 0; i < numbered.size(); ++i) {
      Doubt& doubt = draft.doubts[i];
      if (name == to_string(doubt.kind) && !doubt.answer) doubt.answer = choice_named(doubt, choice);
      if (name != lower_case(doubt.id) &&
          (numbered[i].number == 0 || name != std::to_string(numbered[i].number)))
        continue;
      doubt.answer = choice_for(doubt, question, choice, {});
      is_known = true;
    }
    if (!is_known)
      throw Error(
          fmt::format("there is no question {}; the summary and the JSON list those of this model", question),
          {}, Error::Kind::argument);
  }
}

void settle(const Draft& draft, Welds& welds) {
  const Outcome outcome = draft.outcome(draft.choices());
  std::vector<Seam> seams = draft.lay(outcome);
  for (Seam& seam : seams)
    for (const std::size_t body : std::exchange(seam.before, {}))
      add_all(seam.before, outcome.parts[body].exists ? std::vector{body} : draft.shapes[body].pieces);
  list_by_reason(std::move(seams), welds.seams);
  settle_verdicts(draft, outcome, welds.connections);
  pass_to_pieces(draft, outcome, welds);
  for (std::size_t body = 0; body < outcome.parts.size(); ++body)
    outcome.parts[body].state(welds.members[body]);
  std::erase_if(welds.seams.left_out,
                [&](const LeftOut& part) { return welds.members[part.body].is_metal(); });
}

void note_result(Draft& draft, Welds& welds) {
  draft.joined.clear();
  for (const Connection& connection : welds.connections)
    if (connection.is_welded() && !draft.doubts.empty()) draft.joined.push_back(connection.bodies);
  std::vector<bool> is_asked(welds.connections.size());
  for (std::size_t i = 0; i < draft.doubts.size(); ++i) {
    const std::vector<std::size_t>& pairs = welds.questions[i].connections;
    if (!draft.doubts[i].is_verdict()) continue;
    draft.doubts[i].overruled =
        std::ranges::all_of(pairs, [&](std::size_t pair) { return welds.connections[pair].sure; });
    for (const std::size_t pair : pairs) is_asked[pair] = true;
  }
  // Where no seam could go, nothing hangs on the verdict.
  for (std::size_t i = 0; i < is_asked.size(); ++i)
    welds.connections[i].sure |= !is_asked[i] && welds.connections[i].gap == 0;
}

}  // namespace stepweld
