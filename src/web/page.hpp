// The one-file HTML page that every report shares.
#pragma once

#include <stepweld/formats.hpp>

#include "formats/json.hpp"

namespace stepweld {

/// `kind` picks the script that fills the page: "welds" or "layers". `fill` adds the fields that it reads.
std::string make_page(std::string_view kind, const Model& model, const Meshes& meshes, Up up,
                      std::span<const Warning> warnings, const std::function<void(Json&)>& fill);

/// A page of things to look at, in layers that can each be shown.
struct Layer {
  struct Item {
    std::vector<std::string> cells;
    std::vector<std::vector<Vec3>> lines{};  ///< In the assembly's frame. One point alone is a dot.
    std::size_t body = 0;
    std::vector<Id> faces{};    ///< Of that body.
    std::string_view colour{};  ///< As CSS has it, if it is not the usual one.
  };

  std::string name;
  std::vector<std::string> headings;  ///< As for `Table`.
  std::vector<Item> items;
  std::vector<std::vector<Vec3>> guides{};  ///< Thin lines that belong to no item.
};

std::string make_layers_page(const Model& model, const Meshes& meshes, Up up,
                             std::span<const Warning> warnings, std::span<const Layer> layers,
                             std::size_t shown, const std::function<void(Json&)>& fill = {});

}  // namespace stepweld
