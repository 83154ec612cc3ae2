// `StepFile::check`: each record's syntax, references, type and count of attributes.
#include <fmt/core.h>

#include <set>

#include "step/schema.hpp"
#include "step/step_data.hpp"
#include "support/text.hpp"

namespace stepweld {
namespace {

constexpr std::size_t most_faults = 100;

std::string wrong_count(const Value& part, bool in_complex) {
  const std::vector<std::string_view> names = parameter_names(part.name(), in_complex);
  return fmt::format(
      "{} has {} {} where {} {}{}{}", part.name(), part.size(), part.size() == 1 ? "attribute" : "attributes",
      names.size(), names.size() == 1 ? "belongs" : "belong", names.empty() ? "" : ": ", joined(names, ", "));
}

/// What the schema has against the types in one block. The search for a near name is made once for each.
class TypeCheck {
 public:
  /// Empty if nothing is wrong.
  std::string fault_of(const Value& part, const Record& record) {
    const bool in_complex = record.is_complex();
    if (const step::Entity* const entity = step::entity_called(part.name())) {
      // The reader of units forgives one without the `$` for its prefix, and warns of it.
      const bool forgiven = part.name() == "SI_UNIT" && in_complex && part.size() == 1;
      const std::size_t wanted = in_complex ? entity->own_count : entity->attributes.size();
      return part.size() == wanted || forgiven ? "" : wrong_count(part, in_complex);
    }
    constexpr std::size_t most_searches = 200;
    const auto [meant, is_new] = meant_.try_emplace(std::string(part.name()));
    if (is_new && meant_.size() <= most_searches) meant->second = step::misspelt_entity(part.name());
    if (!meant->second.empty())
      return fmt::format("there is no entity type {}; did you mean {}?", part.name(), meant->second);
    if (is_new) unknown.emplace_back(part.name(), record.id());
    return {};
  }

  std::vector<std::pair<std::string, Id>> unknown;  ///< Each with its first record.

 private:
  std::map<std::string, std::string_view> meant_;
};

/// For each of the block's types, how many attributes a record of it has. Complex ones match no count.
std::vector<std::size_t> counts_of(const step::Block& block) {
  std::vector<std::size_t> counts;
  counts.reserve(block.types.size());
  for (const step::Block::Type& type : block.types) {
    const step::Entity* const entity = step::entity_called(type.name);
    counts.push_back(entity != nullptr ? entity->attributes.size() : std::string::npos);
  }
  return counts;
}

}  // namespace

StepFile::Check StepFile::check(const Control& control) const {
  const StageTimer timer(control, "parse");
  const step::Index& index = data_->index;
  std::vector<Check> checks(index.blocks.size());
  std::vector<TypeCheck> types(index.blocks.size());
  parallel_for(checks.size(), control, "parse", [&](std::size_t i) {
    Check found;
    const step::Block& block = index.blocks[i];
    const std::vector<std::size_t> counts = counts_of(block);
    const auto fault = [&](const std::string& message, step::Block::Entry entry) {
      if (!message.empty() && ++found.fault_count <= most_faults)
        found.faults.push_back({message, data_->locate(block.offset(entry), block.id(entry)), true});
    };
    for (const step::Block::Entry entry : block.entries) {
      __builtin_prefetch(data_->text.data() + std::min(data_->text.size(), block.offset(entry) + 2048));
      try {
        const Record record(*data_, block.id(entry), block.offset(entry));
        if (record.nodes()[2].number != counts[entry.type])
          for (const Value& part : record.parts()) fault(types[i].fault_of(part, record), entry);
        for (const Value::Node& node : std::span(record.nodes() + 1, record.nodes()->length)) {
          if (node.kind != Value::Kind::reference) continue;
          ++found.references;
          if (!contains(node.number) &&
              !std::binary_search(index.external.begin(), index.external.end(), node.number))
            fault(fmt::format("{} refers to #{}, which is not in the file", record.type(), node.number),
                  entry);
        }
      } catch (const Error& error) {
        if (error.kind() == Error::Kind::limit) throw;
        fault(error.message(), entry);
      }
    }
    checks[i] = std::move(found);
  });

  Check all;
  std::set<std::string_view> named;
  for (std::size_t i = 0; i < checks.size(); ++i) {
    all.references += checks[i].references;
    all.fault_count += checks[i].fault_count;
    for (const Warning& fault : checks[i].faults)
      if (all.faults.size() < most_faults) all.faults.push_back(fault);
    for (const auto& [type, id] : types[i].unknown) {
      if (named.size() == most_faults || !named.insert(type).second) continue;
      const std::string_view nearest = step::nearest_entity(type);
      all.unknown_types.push_back(
          {fmt::format("stepweld does not know the type {}, so its attributes are not checked{}{}", type,
                       nearest.empty() ? "" : "; the nearest name is ", nearest),
           location(id)});
    }
  }
  return all;
}

}  // namespace stepweld
