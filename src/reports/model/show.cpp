#include <map>
#include <set>
#include <stepweld/files.hpp>
#include <stepweld/formats.hpp>
#include <stepweld/show.hpp>

#include "formats/json.hpp"
#include "reports/model/explainer.hpp"
#include "step/meanings.hpp"
#include "support/text.hpp"

namespace stepweld {
namespace {

/// A tree shows this many members of a list, unless it is asked for all.
constexpr std::size_t first_few = 12;

std::string spelled(const Value& value, std::size_t most) {
  switch (value.kind()) {
    case Value::Kind::unset: return "$";
    case Value::Kind::derived: return "*";
    case Value::Kind::integer: return std::to_string(value.integer());
    case Value::Kind::real: return fmt::format("{}", value.real());
    case Value::Kind::string: return "'" + printable(value.text()) + "'";
    case Value::Kind::symbol: return fmt::format(".{}.", value.name());
    case Value::Kind::reference: return fmt::format("#{}", value.id());
    case Value::Kind::binary:
    case Value::Kind::resource: return printable(value.name());
    case Value::Kind::list:
    case Value::Kind::typed: break;
  }
  std::string text;
  std::size_t count = 0;
  for (const Value member : value) {
    if (value.kind() == Value::Kind::list && ++count > most)
      return fmt::format("({}, … {} in all)", text, value.size());
    text += (text.empty() ? "" : ", ") + spelled(member, most);
  }
  return fmt::format("{}({})", value.kind() == Value::Kind::typed ? value.name() : "", text);
}

void collect_references(const Value& value, std::vector<Id>& ids) {
  if (value.kind() == Value::Kind::reference) ids.push_back(value.id());
  if (value.kind() != Value::Kind::list && value.kind() != Value::Kind::typed) return;
  for (const Value member : value) collect_references(member, ids);
}

/// A record with names on its parameters.
struct Described {
  struct Parameter {
    std::string name, value;
    std::vector<Id> references;
    std::string meaning{}, measure{};
  };
  std::string type, source, meaning, move;
  std::size_t line = 0;
  std::vector<Parameter> parameters;
  std::vector<std::string> net;  ///< Stands for the control points of a surface.
};

/// Without an explainer it has no meanings.
Described describe(const StepFile& file, Id id, std::size_t most, Explainer* explainer) {
  const Record record = file[id];
  const std::string_view source = trimmed(record.source());
  const bool is_raw = !is_utf8(source) && !file.encoding().empty();
  Described made{
      .source = printable(decode_text(is_raw ? to_utf8(source, file.encoding()) : valid_utf8(source))),
      .line = record.location().line};
  for (const Value part : record.parts()) {
    made.type += (made.type.empty() ? "" : " + ") + std::string(part.name());
    const std::vector<std::string_view> names = parameter_names(part.name(), record.is_complex());
    std::size_t index = 0;
    for (const Value value : part) {
      const std::string number = record.is_complex()
                                     ? fmt::format("{} {}", lower_case(part.name()), index + 1)
                                     : std::to_string(index + 1);
      made.parameters.push_back(
          {names.size() == part.size() ? std::string(names[index]) : number, spelled(value, most), {}});
      collect_references(value, made.parameters.back().references);
      ++index;
      if (explainer == nullptr) continue;
      Described::Parameter& parameter = made.parameters.back();
      parameter.meaning = step::meaning_of(part.name(), parameter.name);
      parameter.measure = explainer->value_of(record, parameter.name);
    }
  }
  if (explainer == nullptr) return made;
  made.meaning = step::meaning_of(record);
  made.move = explainer->move_of(record);
  if (record.is_a("B_SPLINE_SURFACE")) made.net = explainer->net_of(record, most);
  return made;
}

/// The records within the depth, found breadth first so that each has its least distance.
class Neighbourhood {
 public:
  struct Entry : Described {
    std::size_t distance = 0;
    std::vector<std::pair<std::string, Id>> next;  ///< Each with the name of the parameter that links them.
    std::string other_users{};
  };

  Neighbourhood(const StepFile& file, std::span<const Id> ids, const ShowOptions& options,
                bool as_tree = false)
      : depth(std::min<std::size_t>(options.depth, 200)),
        most(as_tree && !options.whole_lists ? first_few : std::numeric_limits<std::size_t>::max()),
        file_(file) {
    if (options.explain) explainer_.emplace(file);
    for (const Id id : ids) add(id, 0, 0);
    for (std::size_t visited = 0; visited < order.size();) {  // The list grows meanwhile.
      const Id id = order[visited++];
      if (entries[id].distance == depth) continue;
      if (options.used_by) {
        add_users(id);
        continue;
      }
      for (const Described::Parameter& parameter : entries[id].parameters) {
        if (as_tree && is_net(entries[id], parameter)) continue;
        for (const Id target : shown(parameter.references)) {
          add(target, entries[id].distance + 1, id);
          entries[id].next.emplace_back(parameter.name, target);
        }
      }
    }
  }

  static bool is_net(const Entry& entry, const Described::Parameter& parameter) {
    return !entry.net.empty() && parameter.name == "control_points_list";
  }
  std::span<const Id> shown(std::span<const Id> ids) const { return ids.first(std::min(ids.size(), most)); }

  /// Such as "… and 30 more: 28 ADVANCED_FACE, 2 FACE_SURFACE". Empty if all are shown.
  std::string rest_of(std::span<const Id> ids) const {
    if (ids.size() <= most) return {};
    std::map<std::string, std::size_t> counts;
    for (const Id id : ids.subspan(most)) {
      try {
        ++counts[std::string(file_[id].type())];
      } catch (const Error&) {
        ++counts["unreadable"];
      }
    }
    std::string text = fmt::format("… and {} more:", ids.size() - most);
    for (const auto& [type, count] : counts) append(text, " {} {},", count, type);
    return text.substr(0, text.size() - 1);
  }

  const std::size_t depth, most;
  std::map<Id, Entry> entries;
  std::vector<Id> order;
  std::vector<Warning> warnings;

 private:
  void add(Id id, std::size_t distance, Id referrer) {
    if (entries.contains(id)) return;
    order.push_back(id);
    Entry& entry = entries[id] = {{.type = file_.contains(id) ? "(malformed)" : "(missing)"}, distance, {}};
    try {
      entry = {describe(file_, id, most, explainer_ ? &*explainer_ : nullptr), distance, {}};
    } catch (const Error& error) {
      if (error.kind() != Error::Kind::input) throw;
      warnings.push_back(
          {error.message(), file_.contains(id) ? error.location() : file_.location(referrer), true});
    }
  }

  void add_users(Id id) {
    const std::vector<Id> users = file_.used_by(id);
    entries[id].other_users = rest_of(users);
    for (const Id user : shown(users)) {
      add(user, entries[id].distance + 1, id);
      const auto& parameters = entries[user].parameters;
      const auto link = std::ranges::find_if(
          parameters, [id](const auto& p) { return std::ranges::count(p.references, id) > 0; });
      entries[id].next.emplace_back(link != parameters.end() ? link->name : "?", user);
    }
  }

  const StepFile& file_;
  std::optional<Explainer> explainer_;
};

class TreePrinter {
 public:
  TreePrinter(const Neighbourhood& records, bool upward) : records_(records), upward_(upward) {}

  /// A record is spelled out where it is nearest to the top, so that the depth cuts nothing off twice.
  void print(Id id, const std::string& lead, const std::string& tail, std::size_t level,
             std::string_view role = {}) {
    const std::string indent(2 * level, ' ');
    const auto found = records_.entries.find(id);
    const Neighbourhood::Entry& entry = found->second;
    const bool here = entry.distance == level && printed_.insert(id).second;
    const std::string where = !here             ? printed_.contains(id) ? "  (see above)" : "  (see below)"
                              : entry.line != 0 ? fmt::format("  (line {})", entry.line)
                                                : "";
    append(out, "{}{}#{} {}{}{}{}\n", indent, lead, id, entry.type, tail, where,
           remark({once(role), here ? once(entry.meaning) : "", here ? std::string_view(entry.move) : ""}));
    if (!here) return;
    if (level == 0)
      append(out, "  | #{}={};\n", id,
             entry.source.size() > 300 ? printable(leading(entry.source, 300)) + " …" : entry.source);
    if (upward_) {
      for (const auto& [name, user] : entry.next) print(user, "used by ", " as " + name, level + 1);
      if (!entry.other_users.empty()) append(out, "{}  {}\n", indent, entry.other_users);
      return;
    }
    for (const Described::Parameter& parameter : entry.parameters) print(entry, parameter, level);
  }

  std::string out;

 private:
  void print(const Neighbourhood::Entry& entry, const Described::Parameter& parameter, std::size_t level) {
    const auto& [name, value, references, meaning, measure] = parameter;
    const std::string indent(2 * level + 2, ' ');
    if (Neighbourhood::is_net(entry, parameter)) {
      append(out, "{}{}: {}{}\n", indent, name, entry.net.front(), remark({once(meaning)}));
      for (const std::string& row : std::span(entry.net).subspan(1)) append(out, "{}  {}\n", indent, row);
    } else if (references.empty() || level == records_.depth) {
      if (level == 0 || (value != "''" && value != "*"))
        append(out, "{}{}: {}{}\n", indent, name, value, remark({measure, once(meaning)}));
    } else {
      for (std::size_t i = 0; i < records_.shown(references).size(); ++i)
        print(references[i], value[0] == '#' ? name + ": " : fmt::format("{}[{}]: ", name, i + 1), "",
              level + 1, meaning);
      if (const std::string rest = records_.rest_of(references); !rest.empty()) {
        append(out, "{}{}\n", indent, rest);
      } else if (value.find_first_not_of("#0123456789(), ") != std::string::npos) {
        append(out, "{}{}: {}\n", indent, name, value);
      }
    }
  }

  /// A meaning is given where it first applies.
  std::string_view once(std::string_view meaning) { return said_.insert(meaning).second ? meaning : ""; }

  /// As a remark in EXPRESS, the language of the schemas.
  static std::string remark(std::vector<std::string_view> texts) {
    std::erase(texts, "");
    return texts.empty() ? "" : "  -- " + joined(texts, ". ");
  }

  std::set<std::string_view> said_;
  const Neighbourhood& records_;
  bool upward_;
  std::set<Id> printed_;
};

}  // namespace

Shown show_tree(const StepFile& file, std::span<const Id> ids, const ShowOptions& options) {
  const Neighbourhood records(file, ids, options, true);
  TreePrinter printer(records, options.used_by);
  for (const Id id : ids) printer.print(id, printer.out.empty() ? "" : "\n", "", 0);
  return {std::move(printer.out), records.warnings};
}

Shown show_dot(const StepFile& file, std::span<const Id> ids, const ShowOptions& options) {
  const Neighbourhood records(file, ids, options);
  std::string out =
      "digraph step {\n  rankdir=LR;\n  node [shape=box, fontname=sans];\n  edge [fontname=sans, "
      "fontsize=10];\n";
  for (const Id id : records.order) {
    const Neighbourhood::Entry& entry = records.entries.at(id);
    std::string label = fmt::format("#{} {}", id, entry.type);
    for (const auto& [name, value, references, meaning, measure] : entry.parameters)
      if (references.empty() && value != "''" && value != "*")
        append(label, "\n{}: {}", name, value.size() > 60 ? printable(leading(value, 60)) + "…" : value);
    append(out, "  n{} [label={}{}];\n", id, dot_text(label), entry.distance == 0 ? ", style=bold" : "");
    for (const auto& [name, other] : entry.next)
      append(out, "  n{} -> n{} [label={}];\n", options.used_by ? other : id, options.used_by ? id : other,
             dot_text(name));
  }
  return {out + "}\n", records.warnings};
}

Shown show_json(const StepFile& file, std::span<const Id> ids, const ShowOptions& options) {
  const Neighbourhood records(file, ids, options);
  Json json = Json::document(file.name(), records.warnings);
  json.objects("records", records.order, [&](Id id) {
    const Neighbourhood::Entry& entry = records.entries.at(id);
    json.field("id", id).field("type", entry.type).field("line", entry.line).field("depth", entry.distance);
    if (options.explain) json.field("meaning", entry.meaning).field("move", entry.move);
    json.objects("parameters", entry.parameters, [&](const auto& p) {
      json.field("name", p.name).field("value", p.value).field("references", p.references);
      if (options.explain) json.field("meaning", p.meaning).field("measure", p.measure);
    });
  });
  return {std::move(json).finish(), records.warnings};
}

}  // namespace stepweld
