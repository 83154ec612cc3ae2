#include <fmt/core.h>

#include <stepweld/compare.hpp>
#include <stepweld/files.hpp>

#include "formats/json_reader.hpp"
#include "support/lists.hpp"
#include "support/text.hpp"
#include "weld/spot/list_reader.hpp"

namespace stepweld {
namespace {

class SavedJson {
 public:
  explicit SavedJson(const std::string& file) : file_(file) {}

  Revision read(const JsonValue& root) const {
    if (root.find("spots") == nullptr || root.find("seams") == nullptr)
      throw Error("this JSON has no welds; save one with stepweld FILE -o welds.json", {file_});
    // Without an item, seams were not looked for.
    const auto has_item = [](const JsonValue& member) { return member["item"].number > 0; };
    Revision revision{file_,
                      {},
                      figure(root["totals"], "cost"),
                      !root["seams"].items.empty() || std::ranges::any_of(root["members"].items, has_item)};
    for (const JsonValue& spot : root["spots"].items) {
      Revision::Weld& weld = revision.welds.emplace_back(named(spot));
      weld.points = {point(spot["center"])};
      weld.size = figure(spot, "diameter");
      for (const JsonValue& thickness : spot["thicknesses"].items)
        weld.thicknesses.push_back(figure(thickness));
    }
    for (const JsonValue& seam : root["seams"].items) {
      Revision::Weld& weld = revision.welds.emplace_back(named(seam));
      for (const JsonValue& p : seam["points"].items) weld.points.push_back(point(p));
      for (const JsonValue& way : seam["approach"].items) weld.side += point(way);
      weld.size = figure(seam, "size");
      weld.span = figure(seam, "length");
      weld.length = seam.find("welded_length") != nullptr ? figure(seam, "welded_length") : weld.span;
      if (weld.points.size() < 2 || weld.span <= 0)
        throw Error("the seam " + weld.id + " has no points", {file_});
    }
    return revision;
  }

 private:
  static Revision::Weld named(const JsonValue& weld) {
    return {weld["id"].text, {}, {}, mapped(weld["parts"].items, &JsonValue::text)};
  }

  double figure(const JsonValue& value) const {
    if (!value.number || !(std::abs(*value.number) < 1e9))
      throw Error(fmt::format("'{}' is not the number that a weld has there", value.text), {file_});
    return *value.number;
  }
  double figure(const JsonValue& object, std::string_view key) const {
    if (object.find(key) == nullptr) throw Error(fmt::format("'{}' is missing", key), {file_});
    return figure(object[key]);
  }

  Vec3 point(const JsonValue& value) const {
    if (value.items.size() != 3) throw Error("a weld has a point that is not three numbers", {file_});
    return {figure(value.items[0]), figure(value.items[1]), figure(value.items[2])};
  }

  const std::string& file_;
};

}  // namespace

Revision revision_of(const WeldList& list) {
  Revision revision{list.model.file().name(), {}, totals(list.welds, list.rates).cost, list.has_seams()};
  for (const Spot& spot : list.welds.spots)
    revision.welds.push_back({spot.id, {spot.center}, {}, spot.parts, spot.thicknesses, spot.diameter});
  for (const Seam& seam : list.welds.seams) {
    const Vec3 side = std::accumulate(seam.approach.begin(), seam.approach.end(), Vec3{});
    const std::vector<std::string> parts(seam.parts.begin(), seam.parts.end());
    revision.welds.push_back(
        {seam.id, seam.points, side, parts, {}, seam.size, seam.welded_length(), seam.length});
  }
  return revision;
}

Revision read_revision(std::string_view bytes, const std::string& file) {
  if (const std::string text = decode_text(bytes, {}, file); trimmed(text).starts_with('{'))
    return SavedJson(file).read(parse_json(text, file));
  const ListedWelds listed = read_weld_list(bytes, file);
  Revision revision{file, {}, listed.cost, listed.has_seams, listed.spots.notes, listed.spots.warnings};
  for (const ListedSpot& spot : listed.spots) {
    const std::string id = spot.id.empty() ? "line " + std::to_string(spot.location.line) : spot.id;
    revision.welds.push_back({id, {spot.center}, {}, spot.parts, {}, spot.diameter});
  }
  for (const Revision::Weld& seam : listed.seams) {
    if (!(seam.span > 0 && seam.span < 1e9 && norm(seam.points[0]) < 1e9))
      throw Error("the seam " + seam.id + " has no length, or no place that a model could have", {file});
    revision.welds.push_back(seam);
    if (seam.parts.size() == 1) revision.welds.back().parts.push_back(seam.parts[0]);  // A part's own seam.
  }
  return revision;
}

}  // namespace stepweld
