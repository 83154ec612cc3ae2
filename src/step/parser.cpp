// The one translation unit that instantiates the Part 21 grammar.
#include <fmt/core.h>

#include "part21.hpp"
#include "step/schema.hpp"
#include "step/step_data.hpp"
#include "support/text.hpp"

namespace stepweld {
namespace {

[[gnu::flatten]] bool parse_record(std::string_view text, detail::NodeWriter& writer) {
  namespace part21 = grammar::part21;
  const char* first = text.data();
  writer.reached(first);
  const bool parsed = part21::x3::parse(first, text.data() + text.size(),
                                        part21::x3::with<detail::NodeWriter>(writer)[part21::record]);
  writer.finish();
  return parsed;
}

}  // namespace

void detail::NodeWriter::grow() {
  const std::ptrdiff_t size = end_ - nodes_, list = list_ - nodes_;
  if (size > 1 << 30) fail("the record has too many values");
  if (record_.many_.empty()) record_.many_.assign(nodes_, end_);
  record_.many_.resize(4 * record_.many_.size());
  nodes_ = record_.many_.data();
  std::tie(list_, next_, end_) = std::tuple(nodes_ + list, nodes_ + size, nodes_ + 4 * size);
}

void detail::NodeWriter::too_deep() const {
  record_.fail(fmt::format("lists nest deeper than the limit 'nesting' ({})", max_depth_),
               Error::Kind::limit);
}

void Record::spell_out_types() {
  Value::Node* const all = many_.empty() ? few_.data() : many_.data();
  for (const Value& part : parts()) {
    const std::string_view name = step::full_name(part.name());
    all[part.node_ - all].text = name.data();
    all[part.node_ - all].length = static_cast<std::uint32_t>(name.size());
  }
}

Record::Record(const detail::StepData& data, Id id, std::size_t offset)
    : data_(&data), id_(id), offset_(offset) {
  detail::NodeWriter writer(*this, data.limits.nesting);
  if (parse_record(data.text.substr(offset), writer)) {
    if (data.index.has_short_names) spell_out_types();
    return;
  }

  // Some writers break lines inside tokens, or use lower case.
  tidied_ = std::make_shared<const std::string>(step::tidied(source()) + ';');
  detail::NodeWriter retry(*this, data.limits.nesting);
  if (parse_record(*tidied_, retry)) {
    spell_out_types();
    return;
  }
  const std::string rest(leading(trimmed(retry.reached()), 30));

  tidied_ = std::make_shared<const std::string>(step::with_commas_mended(*tidied_));
  detail::NodeWriter mended(*this, data.limits.nesting);
  if (!parse_record(*tidied_, mended)) fail(fmt::format("syntax error at \"{}\"", valid_utf8(rest)));
  spell_out_types();
  warn("a list has a comma with no value beside it, which is ignored at the end and read as $ elsewhere");
}

}  // namespace stepweld
