// Products own representations, and representations hold items. A product is placed in another by a
// usage occurrence with a transformation, or by a mapped item.
#include "model/products.hpp"

#include <fmt/core.h>

#include <set>

namespace stepweld {
namespace {

/// The parameters that a subtype shares with `type`, whether the record is simple or complex.
Value inherited(const Record& record, std::string_view type) {
  return record.part(type).value_or(record.parts()[0]);
}

class ProductReader {
 public:
  explicit ProductReader(Catalogue& catalogue)
      : catalogue_(catalogue), file_(catalogue.files.back()), first_(catalogue.products.size()) {}

  std::vector<std::size_t> read() {
    each({"PRODUCT_DEFINITION", "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS"},
         &ProductReader::read_definition);
    each({"SHAPE_DEFINITION_REPRESENTATION", "PROPERTY_DEFINITION_REPRESENTATION"},
         &ProductReader::read_shape);
    each({"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION"}, &ProductReader::read_context_dependent);
    each({"SHAPE_REPRESENTATION_RELATIONSHIP", "CONSTRUCTIVE_GEOMETRY_REPRESENTATION_RELATIONSHIP"},
         &ProductReader::read_relationship);
    if (owners_.empty()) adopt_orphans();
    spread_ownership();
    each({"NEXT_ASSEMBLY_USAGE_OCCURRENCE", "QUANTIFIED_ASSEMBLY_COMPONENT_USAGE"},
         &ProductReader::read_occurrence);
    for (const Id id : nested_) catalogue_.attempt([&] { read_nested(file_[id]); });
    // Reading a mapped item can add a group, and so lengthen the list.
    for (std::size_t read = 0; read < owned_.size();) {
      const auto next = owned_[read++];
      catalogue_.attempt([&] { read_representation(next.first, next.second); });
    }
    for (const auto& [pair, count] : unplaced_)
      for (int i = 0; i < count; ++i) product(pair.first).uses.push_back({pair.second, {}});
    finish();
    return roots();
  }

 private:
  Product& product(std::size_t index) { return catalogue_.products[index]; }

  void each(std::initializer_list<std::string_view> types, void (ProductReader::*reader)(const Record&)) {
    for (const std::string_view type : types)
      for (const Id id : file_.ids_of(type)) catalogue_.attempt([&] { (this->*reader)(file_[id]); });
  }

  /// The id, without parsing its record unless that is needed to say that it is missing.
  Id existing(const Value& reference) const {
    return file_.contains(reference.id()) ? reference.id() : reference.record().id();
  }

  std::size_t add_product(Id id, bool is_group) {
    catalogue_.products.push_back(
        {.name = "part", .is_group = is_group, .file = catalogue_.files.size() - 1, .id = id});
    return catalogue_.products.size() - 1;
  }

  void own(Id representation, std::size_t index) {
    if (known_.emplace(representation, index).second) owned_.emplace_back(representation, index);
    owners_.emplace(representation, index);
  }

  /// The product that a representation belongs to, or a new group for it.
  std::size_t owner(Id representation) {
    if (!owners_.contains(representation)) {
      own(representation, add_product(representation, true));
      spread_ownership();
    }
    return owners_[representation];
  }

  std::size_t defined(const Value& reference) {
    if (!definitions_.contains(reference.id())) reference.record("PRODUCT_DEFINITION");
    return definitions_[reference.id()];
  }

  void read_definition(const Record& definition) {
    const std::size_t index = definitions_[definition.id()] = add_product(definition.id(), false);
    product(index).name = product_name(definition);
  }

  void read_shape(const Record& link) {
    const bool is_shape = link.is("SHAPE_DEFINITION_REPRESENTATION");
    if (!is_shape && (link[0].kind() != Value::Kind::reference || !file_.contains(link[0].id()))) return;
    const Record shape = link[0].record();
    if (!shape.is("PRODUCT_DEFINITION_SHAPE") && !(is_shape && shape.is("PROPERTY_DEFINITION"))) {
      if (is_shape && !shape.is("SHAPE_ASPECT")) link[0].record("PRODUCT_DEFINITION_SHAPE");
      return;
    }
    const Record subject = shape[2].record();
    if (definitions_.contains(subject.id())) {
      if (is_shape || link[1].record().type().ends_with("SHAPE_REPRESENTATION"))
        own(existing(link[1]), definitions_[subject.id()]);
    } else if (subject.is("SHAPE_ASPECT") && link[1].record().is("ADVANCED_BREP_SHAPE_REPRESENTATION")) {
      aspects_.emplace_back(link[1].id(), subject[2].record()[2].id());  // How old AP203 writers add bodies.
    }
  }

  void read_context_dependent(const Record& link) {
    const Record shape = link[1].record("PRODUCT_DEFINITION_SHAPE");
    placements_[existing(shape[2])] = existing(link[0]);
    placing_.insert(link[0].id());
  }

  void read_relationship(const Record& relationship) {
    if (placing_.contains(relationship.id())) return;
    if (relationship.is("REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION"))
      return nested_.push_back(relationship.id());
    const Value ends = inherited(relationship, "REPRESENTATION_RELATIONSHIP");
    if (!ends[2].is_set() || !ends[3].is_set()) return;
    related_.emplace(existing(ends[2]), existing(ends[3]));
    related_.emplace(ends[3].id(), ends[2].id());
  }

  /// A representation that is related to an owned one, with no transformation, is more of the same shape.
  void spread_ownership() {
    for (const auto& [representation, definition] : std::exchange(aspects_, {}))
      if (definitions_.contains(definition) && !owners_.contains(representation))
        own(representation, definitions_[definition]);
    for (; spread_ < owned_.size(); ++spread_)
      for (auto [next, last] = related_.equal_range(owned_[spread_].first); next != last; ++next)
        if (!owners_.contains(next->second)) own(next->second, owned_[spread_].second);
  }

  /// With no product to own them, the shapes stand alone.
  void adopt_orphans() {
    std::set<Id> mapped;
    for (const Id id : file_.ids_of("REPRESENTATION_MAP"))
      catalogue_.attempt([&] { mapped.insert(file_[id][1].id()); });
    for (const auto& [type, count] : file_.type_counts()) {
      if (!type.ends_with("SHAPE_REPRESENTATION") || type.starts_with("CONTEXT")) continue;
      for (const Id id : file_.ids_of(type))
        if (!mapped.contains(id)) own(id, add_product(id, false));
    }
    if (!owners_.empty()) return;
    for (const std::string_view type : {"MANIFOLD_SOLID_BREP", "BREP_WITH_VOIDS", "FACETED_BREP",
                                        "SHELL_BASED_SURFACE_MODEL", "TESSELLATED_SOLID"}) {
      for (const Id id : file_.ids_of(type)) {
        catalogue_.attempt([&] { read_item(file_, file_[id], {}, product(add_product(id, false))); });
        note_unit({}, id);
      }
    }
  }

  void note_unit(const Units& units, Id where) {
    if (units.name.empty() && !std::exchange(warned_of_units_, true))
      catalogue_.warnings.push_back(
          {"no length unit is given here, so millimetres are assumed", file_.location(where)});
    const std::string name = units.name.empty() ? "mm" : units.name;
    if (std::find(catalogue_.units.begin(), catalogue_.units.end(), name) == catalogue_.units.end())
      catalogue_.units.push_back(name);
  }

  struct Representation {
    Units units;
    std::vector<Id> sorted_items;

    bool has(Id item) const { return std::binary_search(sorted_items.begin(), sorted_items.end(), item); }
  };

  const Representation& representation(Id id) {
    if (const auto known = representations_.find(id); known != representations_.end()) return known->second;
    const Record record = file_[id];
    const Value fields = inherited(record, "REPRESENTATION");
    if (!contexts_.contains(fields[2].id())) {
      const Record context = fields[2].record();
      if (!context.is_complex() && !context.type().ends_with("CONTEXT"))
        fields[2].record("REPRESENTATION_CONTEXT");
      const Units units = read_units(context);
      contexts_[context.id()] = units;
    }
    Representation made{contexts_[fields[2].id()], {}};
    for (const Value item : fields[1]) made.sorted_items.push_back(item.id());
    std::sort(made.sorted_items.begin(), made.sorted_items.end());
    return representations_[id] = std::move(made);
  }

  Similarity read_placement(const Value& item, const Value& in) {
    const Units& units = representation(existing(in)).units;
    return GeometryReader(file_.limits(), units.length, units.angle).transformation(item);
  }

  static Similarity inverse(const Similarity& s) {
    return Similarity{{}, 1 / s.scale} * Similarity{s.frame.inverse()};
  }

  /// From the child's coordinates to the parent's. The standard puts the child first.
  Similarity read_transformation(const Record& relationship, bool child_first) {
    const auto with = relationship.part("REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION");
    if (!with) return {};
    const Value ends = inherited(relationship, "REPRESENTATION_RELATIONSHIP"),
                reference = (*with)[with->size() - 1];
    const Record transformation = reference.record();
    Similarity forward;
    if (transformation.is("ITEM_DEFINED_TRANSFORMATION")) {
      // A writer that swaps the representations may or may not swap their items too.
      const auto listed = [&](std::size_t end, std::size_t item) {
        return representation(existing(ends[end])).has(transformation[item].id()) ? 1 : 0;
      };
      const bool swapped = listed(2, 3) + listed(3, 2) > listed(2, 2) + listed(3, 3);
      forward = read_placement(transformation[swapped ? 2 : 3], ends[3]) *
                inverse(read_placement(transformation[swapped ? 3 : 2], ends[2]));
    } else {
      forward = read_placement(reference, ends[3]);
    }
    return child_first ? forward : inverse(forward);
  }

  void read_occurrence(const Record& occurrence) {
    const Value fields = inherited(occurrence, "PRODUCT_DEFINITION_RELATIONSHIP");
    if (!occurrences_.insert(occurrence.id()).second) return;
    const std::size_t parent = defined(fields[3]), child = defined(fields[4]);
    children_.insert(child);
    if (!placements_.contains(occurrence.id())) {
      ++unplaced_[{parent, child}];
      return;
    }
    const Record relationship = file_[placements_[occurrence.id()]];
    const Value ends = inherited(relationship, "REPRESENTATION_RELATIONSHIP");
    const auto belongs = [this](const Value& end, std::size_t index) {
      return known_.contains({end.id(), index});
    };
    const bool child_first =
        belongs(ends[2], child) || (!belongs(ends[3], child) && !belongs(ends[2], parent));
    product(parent).uses.push_back({child, read_transformation(relationship, child_first)});
    placed_.emplace(parent, child);
  }

  /// A representation placed in another, with no usage occurrence.
  void read_nested(const Record& relationship) {
    const Value ends = inherited(relationship, "REPRESENTATION_RELATIONSHIP");
    const bool child_first = owners_.contains(ends[3].id());
    if (!child_first && !owners_.contains(ends[2].id())) return;
    const Similarity placement = read_transformation(relationship, child_first);
    place(owner(ends[child_first ? 3 : 2].id()), owner(ends[child_first ? 2 : 3].id()), placement);
  }

  void place(std::size_t parent, std::size_t child, const Similarity& placement) {
    if (placed_.contains({parent, child})) return;  // Some writers say it both ways.
    if (const auto waiting = unplaced_.find({parent, child}); waiting != unplaced_.end()) --waiting->second;
    children_.insert(child);
    product(parent).uses.push_back({child, placement});
  }

  void read_mapped_item(const Record& item, Id in, std::size_t parent) {
    const Record map = item[1].record("REPRESENTATION_MAP");
    const Units& units = representation(in).units;
    const Similarity placement =
        GeometryReader(file_.limits(), units.length, units.angle).transformation(item[2]) *
        inverse(read_placement(map[0], map[1]));
    place(parent, owner(map[1].id()), placement);
  }

  void read_representation(Id id, std::size_t index) {
    const Record record = file_[id];
    if (record.is("DRAUGHTING_MODEL")) return;
    const Units units = representation(id).units;
    const std::size_t before = product(index).items.size();
    for (const Value reference : inherited(record, "REPRESENTATION")[1]) {
      if (!items_.emplace(reference.id(), index).second) continue;
      catalogue_.attempt([&] {
        const Record item = reference.record();
        if (item.is("AXIS2_PLACEMENT_3D"))
          return void(GeometryReader(file_.limits(), 1, 1).placement(reference));  // Only checked.
        item.is("MAPPED_ITEM") ? read_mapped_item(item, id, index)
                               : read_item(file_, item, units, product(index));
      });
    }
    if (record.is("CONSTRUCTIVE_GEOMETRY_REPRESENTATION")) product(index).items.resize(before);
    if (product(index).items.size() > before) note_unit(units, id);
  }

  void finish() {
    const Materials materials = read_materials(file_);
    const auto externals = read_external_names(file_);
    for (const auto& [id, index] : definitions_) {
      Product& made = product(index);
      // A tessellation beside an exact shape is a picture of it.
      const auto is_exact = [](const Item& item) { return !item.tessellated; };
      const auto is_exact_solid = [&](const Item& item) { return is_exact(item) && item.solid; };
      const bool has_exact = std::any_of(made.items.begin(), made.items.end(), is_exact),
                 has_solid = std::any_of(made.items.begin(), made.items.end(), is_exact_solid);
      std::erase_if(made.items, [&](const Item& item) {
        return item.tessellated && (item.solid ? has_solid : has_exact);
      });
      if (materials.names.contains(id)) made.material = materials.names.at(id);
      if (externals.contains(id) && made.items.empty() && made.uses.empty()) made.external = externals.at(id);
    }
    for (const Id id : materials.stock)
      if (definitions_.contains(id)) children_.insert(definitions_[id]);
  }

  std::vector<std::size_t> roots() const {
    std::vector<std::size_t> found;
    for (std::size_t i = first_; i < catalogue_.products.size(); ++i)
      if (!children_.contains(i)) found.push_back(i);
    return found;
  }

  Catalogue& catalogue_;
  const StepFile& file_;
  std::size_t first_;
  std::map<Id, std::size_t> definitions_;          ///< Products by PRODUCT_DEFINITION.
  std::vector<std::pair<Id, std::size_t>> owned_;  ///< Each representation with a product that has it.
  std::set<std::pair<Id, std::size_t>> known_;     ///< The same, for looking up.
  std::map<Id, std::size_t> owners_;               ///< The first product of each representation.
  std::size_t spread_ = 0;                         ///< How many of `owned_` have passed their owner on.
  std::vector<std::pair<Id, Id>> aspects_;         ///< Representations with the definition they add to.
  std::multimap<Id, Id> related_;                  ///< Representations of one shape, both ways.
  std::map<Id, Id> placements_;                    ///< Relationships by the occurrence that they place.
  std::set<Id> placing_, occurrences_;
  std::vector<Id> nested_;  ///< Placing relationships with no occurrence.
  std::set<std::pair<std::size_t, std::size_t>> placed_;
  std::map<std::pair<std::size_t, std::size_t>, int> unplaced_;  ///< Occurrences that await a mapped item.
  std::set<std::size_t> children_;
  std::set<std::pair<Id, std::size_t>> items_;
  std::map<Id, Representation> representations_;
  std::map<Id, Units> contexts_;
  bool warned_of_units_ = false;
};

}  // namespace

std::vector<std::size_t> read_products(Catalogue& catalogue) { return ProductReader(catalogue).read(); }

}  // namespace stepweld
