#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "step/container.hpp"
#include "step/lexical.hpp"
#include "step/schema.hpp"
#include "step/step_data.hpp"
#include "support/lists.hpp"
#include "support/portable.hpp"
#include "support/sorting.hpp"
#include "support/text.hpp"

namespace stepweld {
namespace {

using detail::StepData;

std::size_t count_line_ends(std::string_view text, std::size_t from, std::size_t to) {
  std::size_t count = 0;
  for (std::size_t i = from; i < to; ++i)
    count += text[i] == '\r' || (text[i] == '\n' && (i == 0 || text[i - 1] != '\r')) ? 1 : 0;
  return count;
}

void read_header_record(const Record& record, Header& header) {
  if (record.is("FILE_DESCRIPTION")) {
    for (const Value line : record[0])
      header.description += (header.description.empty() ? "" : "; ") + line.text();
  } else if (record.is("FILE_SCHEMA")) {
    for (const Value schema : record[0])
      if (!schema.text().empty()) header.schemas.push_back(schema.text());
  } else if (record.is("FILE_NAME")) {
    header.name = record[0].text();
    header.time_stamp = record[1].text();
    header.preprocessor = record[4].text();
    header.system = record[5].text();
  }
}

/// Calls `found` with each part's keyword. Complex records can be long, so their values are not parsed.
template <class Found>
void skim_parts(const char* p, const char* last, const Found& found) {
  const char* word = ++p;
  for (int depth = 0; p != nullptr && p != last && depth >= 0 && *p != ';';) {
    if (*p == '(' && depth++ == 0) found(text_between(word, p));
    if (*p == ')' && --depth == 0) word = p + 1;
    p = step::next_token_char(p, last);
    if (p != nullptr) p = step::next_mark(p, last);
  }
}

template <class Visit>
void for_each_of_type(const step::Index& index, std::string_view name, const Visit& visit) {
  for (const step::Block& block : index.blocks) {
    const auto type = std::find_if(block.types.begin(), block.types.end(),
                                   [name](const auto& t) { return t.name == name; });
    if (type == block.types.end()) continue;
    const auto number = static_cast<std::uint64_t>(type - block.types.begin());
    std::size_t left = type->count;
    for (const step::Block::Entry entry : block.entries) {
      if (entry.type != number) continue;
      visit(block.id(entry), block.offset(entry));
      if (--left == 0) break;
    }
  }
}

const auto& complex_parts(const StepData& data) {
  return data.complex_parts.get([&] {
    std::map<std::string, std::vector<Id>, std::less<>> parts;
    std::unordered_map<std::string_view, std::vector<Id>*> as_written;
    for_each_of_type(data.index, "", [&](Id id, std::size_t offset) {
      skim_parts(data.text.data() + offset, data.text.data() + data.text.size(), [&](std::string_view word) {
        std::vector<Id>*& ids = as_written[word];
        if (ids == nullptr) ids = &parts[std::string(step::full_name(trimmed(step::tidied(word))))];
        ids->push_back(id);
      });
    });
    return parts;
  });
}

}  // namespace

Location StepData::locate(std::size_t offset, Id id) const {
  constexpr std::size_t block = 1 << 12;
  const std::lock_guard lock(lines_mutex);
  std::vector<std::size_t>& before = lines_before_block;
  for (std::size_t end = before.size() * block; end <= offset; end += block)
    before.push_back(before.back() + count_line_ends(text, end - block, end));
  return {.file = name,
          .line = 1 + before[offset / block] + count_line_ends(text, offset / block * block, offset),
          .id = id};
}

void StepData::prefetch_near(Id id) const {
  constexpr std::size_t cache_line = 64, range = 8192;
  const auto offset = static_cast<std::size_t>(index.offset(id));
  for (std::size_t at = offset - std::min(offset, range); at < std::min(text.size(), offset + range);
       at += cache_line)
    __builtin_prefetch(text.data() + at);
}

const std::string& StepData::names_encoding() const {
  if (!encoding.empty()) return encoding;
  return guessed.get([this] {
    // Only the strings beyond ASCII say anything, and uchardet is slow.
    constexpr std::size_t enough = 100'000;
    std::string sample;
    for (auto at = text.begin(); sample.size() < enough;) {
      at = std::find_if(at, text.end(), [](char c) { return (c & 0x80) != 0; });
      if (at == text.end()) break;
      const auto start = std::find(std::reverse_iterator(at), text.rend(), '\'').base();
      at = std::find(at, text.end(), '\'');
      sample.append(start, at) += ' ';
    }
    std::erase_if(sample, step::is_line_break);
    return encoding_of(sample);
  });
}

std::string StepData::as_utf8(std::string_view raw, std::size_t offset) const {
  const std::string& page = names_encoding();
  if (encoding.empty() && (page != "utf-8" || !is_utf8(raw)) && guessed_at == 0) guessed_at = offset;
  return page.empty() ? valid_utf8(raw) : to_utf8(raw, page);
}

StepFile::StepFile(const std::shared_ptr<StepData>& data, const LoadOptions& options) : data_(data) {
  const StageTimer timer(options.control, "scan");
  data->encoding = options.encoding;
  if (!data->encoding.empty()) to_utf8({}, data->encoding);  // Refuses an unknown name now.
  data->limits = options.limits;
  // These three bound the stack.
  data->limits.nesting = std::min<std::size_t>(options.limits.nesting, 500);
  data->limits.assembly_depth = std::min<std::size_t>(options.limits.assembly_depth, 500);
  data->limits.spline_degree = std::min<std::size_t>(options.limits.spline_degree, 63);
  data->bytes = step::step_text(std::move(data->bytes), data->name, data->limits, data->encoding);
  data->text = data->bytes.view;
  data->index = step::scan(*data, options.control);
  for (const std::size_t offset : data->index.header) {
    try {
      read_header_record(Record(*data, 0, offset), data->header);
    } catch (const Error& error) {
      data->warnings.push_back({"in the header: " + error.message(), error.location()});
    }
  }
}

StepFile StepFile::open(const std::filesystem::path& path, const LoadOptions& options) {
  auto data = std::make_shared<StepData>();
  data->name = display_name(path);
  data->bytes = read_bytes(path, std::string::npos, options.control);
  return {data, options};
}

StepFile StepFile::from_bytes(std::string bytes, std::string name, const LoadOptions& options) {
  auto data = std::make_shared<StepData>();
  data->name = std::move(name);
  data->bytes = own_bytes(std::move(bytes));
  return {data, options};
}

const std::string& StepFile::name() const { return data_->name; }
const Header& StepFile::header() const { return data_->header; }
const Limits& StepFile::limits() const { return data_->limits; }
const std::vector<Warning>& StepFile::warnings() const { return data_->warnings; }

std::vector<Warning> StepFile::record_warnings() const {
  const std::lock_guard lock(data_->mutex);
  std::vector<Warning> all;
  all.reserve(data_->record_warnings.size());
  for (const auto& [message, place] : data_->record_warnings)
    all.push_back({message, data_->locate(place.first, place.second)});
  return all;
}

std::optional<Location> StepFile::first_guessed_string() const {
  return data_->guessed_at != 0 ? std::optional(data_->locate(data_->guessed_at)) : std::nullopt;
}

const std::string& StepFile::encoding() const { return data_->names_encoding(); }

std::size_t StepFile::size() const { return data_->index.size; }
std::size_t StepFile::bytes() const { return data_->text.size(); }
bool StepFile::contains(Id id) const { return data_->index.offset(id) != step::Index::missing; }

Record StepFile::operator[](Id id) const {
  if (!contains(id)) throw Error(fmt::format("there is no record #{}", id), {name()});
  return {*data_, id, static_cast<std::size_t>(data_->index.offset(id))};
}

void StepFile::skim_references(Id id, std::vector<Id>& references) const {
  if (!contains(id)) return;
  const char* const last = data_->text.data() + data_->text.size();
  const char* p = step::end_of_keyword(data_->text.data() + data_->index.offset(id), last);
  while (p != nullptr && p != last && *p != ';') {
    Id found = 0;
    if (const char* const end = *p == '#' ? step::read_broken_id(p + 1, last, found) : nullptr) {
      references.push_back(found);
      p = end;
    } else {
      p = step::next_token_char(p, last);
    }
  }
}

Location StepFile::location(Id id) const {
  return contains(id) ? data_->locate(data_->index.offset(id), id) : Location{name()};
}

std::vector<Id> StepFile::ids() const {
  std::vector<Id> all;
  all.reserve(size());
  for (const step::Block& block : data_->index.blocks)
    for (const step::Block::Entry entry : block.entries) all.push_back(block.id(entry));
  return all;
}

std::vector<Id> StepFile::ids_of(std::string_view type) const {
  type = step::full_name(type);
  std::vector<Id> found;
  for_each_of_type(data_->index, type, [&](Id id, std::size_t /*offset*/) { found.push_back(id); });
  const auto& parts = complex_parts(*data_);
  if (const auto complex = parts.find(type); complex != parts.end()) {
    const auto middle = found.insert(found.end(), complex->second.begin(), complex->second.end());
    std::inplace_merge(found.begin(), middle, found.end(),
                       [&](Id a, Id b) { return data_->index.offset(a) < data_->index.offset(b); });
  }
  return found;
}

std::vector<Id> StepFile::instances_of(std::string_view type) const {
  std::vector<Id> found;
  for (const auto& [written, count] : type_counts())
    if (step::is_kind_of(written, step::full_name(type)))
      std::ranges::copy(ids_of(written), std::back_inserter(found));
  sort_by(found, [this](Id id) { return data_->index.offset(id); });
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

std::vector<Id> StepFile::used_by(Id id) const {
  const std::vector<std::pair<Id, Id>>& uses = data_->uses.get([this] {
    std::vector<std::pair<Id, Id>> all;
    std::vector<Id> targets;
    for (const Id user : ids()) {
      targets.clear();
      skim_references(user, targets);
      for (const Id target : targets) all.emplace_back(target, user);
    }
    return distinct(std::move(all));
  });
  std::vector<Id> users;
  for (auto use = std::lower_bound(uses.begin(), uses.end(), std::pair<Id, Id>{id, 0});
       use != uses.end() && use->first == id; ++use)
    users.push_back(use->second);
  return users;
}

std::vector<std::pair<std::string, std::size_t>> StepFile::type_counts() const {
  std::map<std::string, std::size_t> counts;
  for (const step::Block& block : data_->index.blocks)
    for (const auto& type : block.types) counts[type.name] += type.count;
  counts.erase("");
  for (const auto& [type, ids] : complex_parts(*data_)) counts[type] += ids.size();
  std::vector<std::pair<std::string, std::size_t>> sorted;
  sorted.reserve(counts.size());
  for (const auto& [type, count] : counts) sorted.emplace_back(valid_utf8(type), count);
  sort_stably(sorted, [](const auto& a, const auto& b) { return a.second > b.second; });
  return sorted;
}

}  // namespace stepweld
