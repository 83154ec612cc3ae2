// The weld job, step by step. Each step gets its own rules, and shares out its own work.
#include <set>
#include <stepweld/cut_list.hpp>

#include "support/lists.hpp"
#include "support/sorting.hpp"
#include "support/text.hpp"
#include "weld/access/access.hpp"
#include "weld/bead/beads.hpp"
#include "weld/connection/rims.hpp"
#include "weld/cost/totals.hpp"
#include "weld/hints.hpp"
#include "weld/joints.hpp"
#include "weld/numbering.hpp"
#include "weld/question/questions.hpp"
#include "weld/seam/listing.hpp"
#include "weld/seam/runs.hpp"
#include "weld/seam/sides.hpp"
#include "weld/spot/spots.hpp"
#include "weld/weldment/connections.hpp"
#include "weld/weldment/items.hpp"
#include "weld/weldment/members.hpp"
#include "weld/weldment/weldments.hpp"

namespace stepweld {
namespace {

/// Moves the contacts and the beads out of `joints`. Of the rejected seams, it keeps at least those that an
/// answer could list.
Seams seams_of(Joints& joints, std::span<const Member> members, const Recipe& recipe,
               std::size_t& next_chain) {
  const auto& [roles, beads, assembly, touched, judgement, notches] = joints;
  const Parts& parts = assembly.parts;
  std::vector<bool> wanted;
  for (const Verdict& verdict : judgement.verdicts)
    wanted.push_back(recipe.keeps_rejected || verdict.is_welded() || !verdict.is_sure());
  std::vector<Touch> touches = with_candidates(std::move(joints.touches), wanted, parts, recipe.contact);
  if (recipe.table.as_built) touches = reject_rims(std::move(touches), assembly);
  touches =
      test_access(std::move(touches), Obstacles(assembly, judgement.weldments, recipe.access), judgement);

  std::vector<Seam> reached = list_seams(parts, std::move(touches), judgement, recipe.seams);
  if (recipe.contact.bridges) fill_open_grooves(reached, recipe.contact.gap);
  keep_one_side(reached, parts, recipe.one_side_under);
  Seams seams = filter_seams(std::move(reached), recipe.selection, parts.control);
  list_designed(seams, std::move(joints.beads), judgement);
  const auto is_possible = [&joints](const Seam& seam) {
    if (seam.reason != Reason::other_side && !is_offered(seam)) return seam.reason == Reason::kept;
    const Verdict& verdict = joints.judgement.verdicts[joints.judgement.find(seam.bodies[0], seam.bodies[1])];
    return verdict.is_welded() || !verdict.is_sure();
  };
  if (!recipe.keeps_rejected) std::erase_if(seams.rejected, std::not_fn(is_possible));
  size_seams(seams, members, recipe.sizes, parts.control);
  // Linked apart, so that the runs are the same with and without the other rejected seams.
  std::array<std::vector<Seam*>, 2> linked;
  for (std::vector<Seam>* list : seams.both_lists())
    for (Seam& seam : *list) linked[is_possible(seam) ? 0 : 1].push_back(&seam);
  for (const std::vector<Seam*>& some : linked)
    next_chain = link_seams(some, next_chain, recipe.contact.gap, parts.control);
  return seams;
}

std::vector<bool> with_stacks(std::vector<bool> bodies, const Spots& spots) {
  for (const Spot& spot : spots)
    for (const std::size_t body : spot.bodies) bodies[body] = true;
  return bodies;
}

/// Adds the pieces of the solids that may be welded together, with their joints. A connection of such a solid
/// with itself holds the doubt.
void offer_pieces(Welds& welds, const PartTable& table, const Recipe& recipe, std::size_t next_chain) {
  const Parts& parts = table.parts;
  Joints inner = find_joints(table, recipe, {}, true);
  std::vector<Member> pieces = list_members(table, inner.roles.material, inner.judgement.barred);
  weigh_members(parts, inner.roles.material, pieces);
  state_members(parts, welds.options.seams, pieces);
  Seams between = seams_of(inner, pieces, recipe, next_chain);
  const std::vector<bool> has_spots = with_stacks(std::vector<bool>(parts.size()), welds.spots);
  std::map<std::size_t, double> counts;
  for (const Seam& seam : between)
    if (const std::size_t solid = table.rows[seam.bodies[0]].whole;
        welds.members[solid].is_metal() && !has_spots[solid] &&
        find_connection(welds.connections, solid, solid) == none)
      counts[solid];
  const auto is_taken = [&](std::size_t piece) {
    return piece >= table.first_offered && counts.contains(table.rows[piece].whole);
  };
  for (std::size_t piece = 0; piece < pieces.size(); ++piece) {
    if (!is_taken(piece)) continue;
    welds.members[piece] = pieces[piece];
    ++counts[table.rows[piece].whole];
  }
  for (std::size_t i = 0; i < 2; ++i)
    for (Seam& seam : *between.both_lists()[i])
      if (is_taken(seam.bodies[0])) welds.seams.both_lists()[i]->push_back(std::move(seam));
  for (Connection& connection : list_connections(parts.model(), inner.judgement, {}, pieces)) {
    connection.sure = true;
    if (is_taken(connection.bodies[0])) welds.connections.push_back(std::move(connection));
  }
  for (const auto& [body, count] : counts) {
    const Finding clue{"one-solid"_rule, 1, count};
    welds.connections.push_back({own_connection(welds.members[body].id),
                                 {body, body},
                                 {parts.body(body).path, parts.body(body).path}});
    Verdict({&clue, 1}, {"merged"_rule}, Weights()).state(welds.connections.back());
  }
  sort_by(welds.connections, [](const Connection& connection) { return connection.bodies; });
}

/// The geometry's part of the job: the members, the connections and the seams, before any answer or edit.
void add_seams(Welds& welds, detail::Job& job, const Recipe& recipe) {
  const PartTable& table = job.table;
  const Parts& parts = table.parts;
  Joints& joints = job.joints.emplace(find_joints(table, recipe, welds.options.edits, false));
  const std::vector<bool> members = with_stacks(joints.roles.material, welds.spots);
  welds.members = list_members(table, members, joints.judgement.barred);
  weigh_members(parts, joints.roles.material, welds.members);
  job.warnings = state_members(parts, welds.options.seams, welds.members);
  std::size_t next_chain = 0;
  welds.seams = seams_of(joints, welds.members, recipe, next_chain);
  welds.seams.left_out = list_left_out(parts.model(), joints.roles, joints.judgement);
  std::erase_if(welds.seams.left_out, [&](const LeftOut& part) {
    return part.kind == LeftOut::Kind::surface && members[part.body];
  });
  welds.connections = list_connections(parts.model(), joints.judgement, welds.spots, welds.members);
  for (const JudgedGroup& group : joints.judgement.groups)
    welds.groups.push_back(
        {{group.bodies.begin(), group.bodies.end()}, group.verdict.probability, group.verdict.clues});
  if (table.first_offered < parts.size()) offer_pieces(welds, table, recipe, next_chain);
  sort_for_reading(welds.seams, parts.control);
}

void add_items(Welds& welds, const detail::Job& job, const Recipe& recipe) {
  const std::vector<double>& notches = job.joints->notches;
  welds.items = list_items(job.table.parts, notches, recipe.in_inches, welds.members);
  for (std::size_t body = 0; body < welds.members.size(); ++body) {
    Member& member = welds.members[body];
    if (!member.piece || job.table.rows[body].crossed)
      member.trimmed = std::max(job.table.rows[body].trimmed, notches[body]);
    member.lump = member.piece && (member.item == 0 || welds.items[member.item - 1].form == StockForm::other);
  }
}

/// What is known without a search for seams: the bodies that spots join.
void add_spots_alone(Welds& welds, const PartTable& table) {
  const std::vector<bool> joined = with_stacks(std::vector<bool>(table.rows.size()), welds.spots);
  welds.members = list_members(table, joined, std::vector<Rule>(joined.size()));
  welds.connections = list_connections(table.parts.model(), {}, welds.spots, welds.members);
}

/// The user's part of the job. `saved` are the choices that the edits were saved with.
void apply_answers_and_edits(Welds& welds, const std::shared_ptr<Draft>& draft, std::span<const Edit> edits,
                             std::span<const Choice> saved, const detail::Job& job, const Recipe& recipe) {
  const PartTable& table = job.table;
  draft->edits.clear();
  if (!draft->doubts.empty()) settle(*draft, welds);
  if (job.joints) add_items(welds, job, recipe);
  std::vector<Warning> warnings = job.warnings;
  if (!edits.empty()) {
    const std::vector<Seam> as_saved =
        std::ranges::equal(saved, draft->choices()) ? std::vector<Seam>() : draft->lay(draft->outcome(saved));
    const auto former = [&] { return former_ids(table, welds); };
    draft->edits = apply_edits(for_pieces(edits, table, welds), former, as_saved, welds, warnings);
  }
  welds.warnings = warnings;
  if (!welds.options.seams.rejected)
    std::erase_if(welds.seams.rejected, [](const Seam& seam) { return seam.reason != Reason::switched_off; });
  attach_welds(table.parts, welds);
  welds.questions = word_questions(*draft, table, welds);
  note_result(*draft, welds);
  if (!draft->doubts.empty()) welds.draft = draft;
}

void add_answers(Welds& welds, const detail::Job& job, const Recipe& recipe) {
  const auto draft = std::make_shared<Draft>();
  if (job.joints && recipe.judge.by_evidence)
    if (auto doubts = find_doubts(job.table, job.joints->judgement.groups, welds, recipe.sizes);
        !doubts.empty())
      *draft = make_draft(job.table, std::move(doubts), welds, recipe.sizes);
  std::vector<Edit> edits = welds.options.edits;
  const std::vector<Choice> saved = take_answers(edits, *draft);
  // The numbers are those of the summary without the answers, so that one more can be added to them.
  std::vector<Question> numbered;
  if (job.joints && !welds.options.answers.empty()) {
    Welds open = welds;
    apply_answers_and_edits(open, draft, edits, saved, job, recipe);
    Totals unused;
    numbered = price_questions(open, open.options.rates, unused);
    take_answers(welds.options.answers, numbered, *draft);
  }
  apply_answers_and_edits(welds, draft, edits, saved, job, recipe);
  for (std::size_t i = 0; i < numbered.size(); ++i) welds.questions[i].number = numbered[i].number;
}

void add_hints(Welds& welds, const detail::Job& job, const Recipe& recipe) {
  const auto& [roles, beads, assembly, touches, judgement, notches] = *job.joints;
  const bool is_asked = std::ranges::any_of(welds.questions, [](const Question& question) {
    return question.kind == Question::Kind::material || question.kind == Question::Kind::split ||
           !question.answer.empty();
  });
  if (welds.seams.empty() && !is_asked)
    welds.seams.notes = explain_nothing(job.table.parts, roles, judgement, recipe.contact);
  if (const auto note = note_buried(roles, welds.members)) welds.seams.notes.push_back(*note);
  if (!recipe.judge.by_evidence) return;
  mark_loose(welds.connections, welds.members);
  find_nearest(job.table.parts, welds.members);
}

Recipe recipe_for(const WeldOptions& options) {
  SeamOptions asked = options.seams;
  asked.rejected |= !options.edits.empty();  // An edit may switch one on.
  return resolve(asked);
}

WeldOptions without_controls(WeldOptions options) {
  options.seams.control = options.spots.control = {};
  return options;
}

/// The slow part of the job: the spots, connections and seams, before any answer or edit.
Welds search(const Model& model, const WeldOptions& options, const Recipe& recipe) {
  const auto job = std::make_shared<detail::Job>(model, options, recipe);
  PartTable& table = job->table;
  Welds welds{.spots = table.spots, .model = model, .options = without_controls(options), .job = job};
  options.list_seams ? add_seams(welds, *job, recipe) : add_spots_alone(welds, table);
  advise_proposals(table.parts, options.spots, table.markers, welds.seams, welds.spots);
  table.parts.forget_caller();
  return welds;
}

/// Whether `search` would give what it has `found`. Of the edits, it reads only whether a part is welded, and
/// whether a solid is welded from pieces.
bool is_same_search(const Welds& found, const Model& model, const WeldOptions& options) {
  const PartTable& table = found.job->table;
  std::set<std::string> solids;
  for (std::size_t row = 0; row < table.rows.size(); ++row)
    if (table.rows[row].whole != row)
      solids.insert(lower_case(own_connection(table.id_of(table.rows[row].whole))));
  const auto asked = [&solids](const WeldOptions& of) {
    std::vector<std::pair<std::string, std::optional<bool>>> rows;
    for (const Edit& edit : of.edits)
      if (const std::string id = lower_case(edit.id);
          (edit.weld && id.starts_with('p')) || solids.contains(id))
        rows.emplace_back(id, edit.weld);
    return std::tuple{rows, recipe_for(of).keeps_rejected, of.list_seams};
  };
  return &found.model->data() == &model.data() && found.options.seams == options.seams &&
         found.options.spots == options.spots && asked(found.options) == asked(options);
}

/// From what `search` has found to the result.
Welds finish(Welds welds, const Model& model, const WeldOptions& options, const Recipe& recipe) {
  const StageTimer timer(options.seams.control, "weldments");
  const detail::Job& job = *welds.job;
  const PartTable& table = job.table;
  welds.options = without_controls(options);
  add_answers(welds, job, recipe);
  welds.weldments = group_weldments(table.parts.model(), welds.connections, welds.members);
  if (job.joints) add_hints(welds, job, recipe);
  throw_if_cancelled(options.seams.control);

  std::vector<Warning> warnings = table.warnings();
  if (const auto doubt = job.joints ? doubt_about_unit(job.joints->assembly) : std::nullopt)
    warnings.push_back(*doubt);
  if (options.list_spots) std::ranges::copy(spot_warnings(welds.spots, model), std::back_inserter(warnings));
  std::ranges::copy(welds.warnings, std::back_inserter(warnings));
  if (!options.list_spots) welds.spots = {};
  welds.warnings = welds.seams.warnings = welds.spots.warnings = std::move(warnings);
  std::vector<bool> shown;
  for (const Member& member : welds.members) shown.push_back(member.piece && !member.id.empty());
  welds.model = table.model_with(model, shown);
  renumber(welds, table.numbers());
  welds.members.resize(welds.model->bodies().size());
  return welds;
}

}  // namespace

Welds find_welds(const Model& model, const WeldOptions& options) {
  const Recipe recipe = recipe_for(options);
  const Crew crew;
  return finish(search(model, options, recipe), model, options, recipe);
}

Welds WeldFinder::find(const Model& model, const WeldOptions& options) {
  const Recipe recipe = recipe_for(options);
  const Crew crew;
  if (found_ && !is_same_search(*found_, model, options)) found_.reset();
  if (!found_) found_ = search(model, options, recipe);
  return finish(*found_, model, options, recipe);
}

Seams find_seams(const Model& model, const SeamOptions& options) {
  Welds welds =
      find_welds(model, {.seams = options, .spots = {.control = options.control}, .list_spots = false});
  // Without the members, a piece can only be known by its solid.
  renumber(welds.seams, mapped(welds.members, &Member::body));
  return std::move(welds.seams);
}

CutList cut_list(const Model& model, const CutOptions& options) {
  return cut_list(model, find_welds(model), options);
}

}  // namespace stepweld
