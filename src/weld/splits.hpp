// The job's step that replaces a merged solid or a crossed tube with its pieces, and the ways back from
// those.
#pragma once

#include <map>
#include <stepweld/welds.hpp>

#include "split/split.hpp"
#include "weld/recipe.hpp"

namespace stepweld {

class Splits {
 public:
  /// Splits what must be welded, and what `--fused` or an edit says is. `markers` are the bodies of spots.
  Splits(const Pieces& whole, const std::vector<bool>& markers, const Recipe& recipe,
         std::span<const Edit> edits);

  bool any() const { return cut_ != nullptr; }
  /// With the pieces in their solid's place.
  const Parts& parts() const { return cut_ ? *cut_ : drawn_; }

  /// Those of `parts()`.
  Roles roles(const std::vector<bool>& markers, const RoleRules& rules) const {
    return drawn_roles_ && !any() ? *drawn_roles_ : assign_roles(parts(), markers, rules);
  }

  /// Gives each solid that only could be welded a connection with itself, which is in doubt.
  /// `seams_between` gives the seams that a yes would bring, from the solid's pieces alone. Helpers call it
  /// while `fill` fills in the welds of the whole model.
  void ask(const std::function<Seams(const Parts&)>& seams_between, const std::function<void()>& fill,
           Welds& welds) const;
  /// The rows for a solid and its connections, as rows for those of its pieces.
  std::vector<Edit> for_pieces(std::span<const Edit> edits, const Welds& welds) const;

  /// For each of `parts()`, its place in `Welds::members`. `in_file` has those of the drawn bodies.
  std::vector<std::size_t> numbers(std::span<const std::size_t> in_file) const;
  /// From welds with those numbers to welds that name the bodies of `model`.
  void fold(const Model& model, std::span<const std::size_t> in_file, Welds& welds) const;

 private:
  const Parts& drawn_;
  std::optional<Roles> drawn_roles_;
  std::unique_ptr<const Parts> cut_;
  std::vector<std::size_t> wholes_;    ///< For each of `parts()`, the drawn body.
  std::vector<std::size_t> doubtful_;  ///< Of `parts()`.
  std::vector<Division> divisions_;    ///< By shape.
  std::map<std::size_t, std::vector<Brep>>
      crossed_;  ///< The pieces of each drawn tube that yields to another.
};

}  // namespace stepweld
