// The whole job: spots and seams, with the user's corrections.
#pragma once

#include "connections.hpp"
#include "items.hpp"
#include "questions.hpp"
#include "rates.hpp"
#include "seams.hpp"
#include "spots.hpp"

namespace stepweld {

/// A user's word on one weld, on a connection, or on all the connections of a part. The narrower one counts.
struct Edit {
  /// Where the weld was when the row was saved. It finds the weld if its id has changed.
  struct Place {
    Vec3 middle;
    double length = 0;                   ///< Zero for a spot, or if it is not known.
    std::optional<double> opening{};     ///< `Seam::opening_angle`.
    std::array<std::string, 2> parts{};  ///< Their paths, if they are known.
    bool rejected = false;               ///< stepweld had left it off the list.
  };

  std::string id;
  std::optional<bool> weld{};
  std::optional<double> size{};  ///< A seam's throat or a spot's diameter.
  std::optional<double> leg{};   ///< Counts only where `size` changes nothing.
  Location location{};
  std::optional<Stitch> stitch{};
  std::optional<Place> place{};
  /// What `weld` would have been without this row, when it was saved. A row that only repeats that yields to
  /// one for the seam's connection or parts. Unless it is set, it is what is found now.
  std::optional<bool> found{};
  bool listed = false;  ///< It is from a whole saved list, so a value may only repeat what was found.
  /// For a question: the choice, and the one that the list was saved with.
  std::string answer{}, saved_answer{};
};

/// Reads a weld list as spreadsheets save it. It needs a column `id`, and `weld`, `size`, `leg` or `stitch`.
/// Throws `Error` at a cell that could mean two things.
std::vector<Edit> read_edits(std::string_view bytes, const std::string& file = "<edits>");

struct WeldOptions {
  SeamOptions seams{};
  SpotOptions spots{};
  std::vector<Edit> edits{};
  std::vector<Answer> answers{};  ///< They count before those among the edits.
  /// Which kinds to list.
  bool list_spots = true, list_seams = true;
  Rates rates{};  ///< They change no weld. The result keeps them for its prices.
};

namespace detail {
struct Job;
struct Draft;
}  // namespace detail

struct Welds {
  Spots spots;
  Seams seams;
  Warnings warnings;                      ///< The list that `spots` and `seams` have too.
  std::vector<Connection> connections{};  ///< In the order of their members.
  std::vector<Weldment> weldments{};      ///< Those with the most bodies first.
  std::vector<Group> groups{};            ///< What the judge took for weldments at first.
  std::vector<Member> members{};   ///< For each of `Model::bodies()`, and then each piece of a split solid.
  std::vector<StockItem> items{};  ///< By their numbers. None unless seams are listed.
  std::vector<Question> questions{};  ///< Answered ones too. `totals` prices the open ones.
  /// With a body for each member. It is the model given, unless a solid was split: that then has no faces.
  std::optional<Model> model{};
  /// What they were found with, but for the `Control`s. Prices, plans and reports take their defaults from
  /// it.
  WeldOptions options{};
  /// For the library's own use.
  std::shared_ptr<const detail::Job> job{};
  std::shared_ptr<const detail::Draft> draft{};
};

/// Finds both kinds on the same meshes and applies the edits. A row whose weld is gone is a warning.
/// Throws `Error` at an answer that fits no question.
Welds find_welds(const Model& model, const WeldOptions& options = {});

/// For a program that finds a model's welds again after each edit. For one thread at a time.
class WeldFinder {
 public:
  /// Gives what `find_welds` does. It skips the search for seams if the last call had this model, and
  /// differed only in its answers, rates and edits. An edit that switches a part, or splits a solid, needs a
  /// new search.
  Welds find(const Model& model, const WeldOptions& options = {});

 private:
  std::optional<Welds> found_;  ///< Before any answer or edit.
};

}  // namespace stepweld
