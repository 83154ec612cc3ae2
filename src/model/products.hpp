// The product structure, before it is placed: each product once, however often it is used.
#pragma once

#include <deque>
#include <map>

#include <stepweld/model.hpp>

#include "model/geometry_reader.hpp"

namespace stepweld {

/// A record that becomes a body.
struct Item {
  Id id = 0;
  Id owner = 0;  ///< The surface model that a shell is listed in.
  std::string name;
  bool solid = false;
  bool tessellated = false;
  double length_unit = 1, angle_unit = 1;
};

/// A product, or a nameless group of items that is placed inside one.
struct Product {
  struct Use {
    std::size_t product;
    Similarity placement;
  };

  std::string name, material;
  bool is_group = false;
  std::size_t file = 0;
  Id id = 0;
  std::vector<Item> items;
  std::vector<Mark> marks;
  std::vector<Use> uses;
  std::string external;  ///< The file that holds its shape, if this one does not.
};

/// What all the files of a model have in them.
struct Catalogue {
  std::deque<StepFile> files;
  std::deque<Product> products;
  std::vector<std::string> units;
  std::vector<Warning> warnings;

  /// Runs `read`; if the input is at fault, warns that the model is incomplete and goes on.
  template <class Read>
  void attempt(const Read& read) {
    try {
      read();
    } catch (const Error& error) {
      if (error.kind() != Error::Kind::input) throw;
      warnings.push_back({error.message(), error.location(), true});
    }
  }
};

/// Adds the products of the catalogue's last file, and returns those that no other uses.
std::vector<std::size_t> read_products(Catalogue& catalogue);

/// Adds to `product` the bodies or marks that a representation item stands for, if any.
void read_item(const StepFile& file, const Record& record, const Units& units, Product& product);

/// Material names by PRODUCT_DEFINITION, and the definitions that are only raw material.
struct Materials {
  std::map<Id, std::string> names;
  std::vector<Id> stock;
};
Materials read_materials(const StepFile& file);

/// File names by the PRODUCT_DEFINITION whose shape they hold.
std::map<Id, std::string> read_external_names(const StepFile& file);

/// A product's name, from its PRODUCT_DEFINITION.
std::string product_name(const Record& definition);

/// Loads the file at `path`, whose text is `file`, and those that it refers to. Returns the roots.
std::vector<std::size_t> read_with_externals(Catalogue& catalogue, StepFile file,
                                             const std::filesystem::path& path, const LoadOptions& options);

}  // namespace stepweld
