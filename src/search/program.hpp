#pragma once

#include <stepweld/search.hpp>

#include "search/syntax.hpp"

namespace stepweld::detail {

/// Rules whose names are resolved and whose sets are of the right kinds.
struct Program {
  struct Set {
    Findings::Node node;
    ElementKind kind = ElementKind::faces;
    search::Tree tree;
  };

  Program(std::string_view text, const std::string& file, const RuleOptions& options);
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;
  ~Program() = default;

  search::Source source;
  std::vector<Set> sets;  ///< The first three are all faces, edges and vertices.
  std::vector<std::function<bool(const Element&)>> tests;
  std::optional<double> thickness;
  bool uses_thickness = false;
  bool depends_on_placement = false;
};

}  // namespace stepweld::detail
