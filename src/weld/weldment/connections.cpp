#include "weld/weldment/connections.hpp"

#include <map>
#include <set>

#include "support/sorting.hpp"
#include "weld/id/identity.hpp"
#include "weld/seam/listing.hpp"
#include "weld/spot/spots.hpp"
#include "weld/weldment/items.hpp"

namespace stepweld {
namespace {

using Likeness = std::array<long, 5>;

/// Sections are alike whatever their lengths.
Likeness likeness(const Part& part) {
  const Form& form = part.form();
  return {static_cast<long>(part.stock().kind),
          part.stock().is_section() ? 0 : std::lround(form.length + 0.1), std::lround(form.width + 0.1),
          std::lround(form.height + 0.1), std::lround(10 * part.sheet.thickness.value_or(0) + 0.1)};
}

/// Gives each key the number of those that came before it.
template <class Key>
std::size_t number_of(std::map<Key, std::size_t>& numbers, const Key& key) {
  return numbers.try_emplace(key, numbers.size()).first->second;
}

void number_likes(const Parts& parts, std::span<const Vec2> lengths_and_sizes, Welds& welds) {
  std::vector<std::pair<std::int64_t, Joint>> longest(welds.connections.size());
  for (const Seam& seam : welds.seams) {
    auto& own = longest[find_connection(welds.connections, seam.bodies[0], seam.bodies[1])];
    own = std::max(own, {cell(seam.length, 1), seam.joint});
  }
  using How = std::tuple<long, bool, std::string_view>;
  std::map<How, std::size_t> ways;
  std::map<std::tuple<Likeness, Likeness, long, std::size_t>, std::size_t> likes;
  std::map<std::tuple<std::string_view, std::string_view, Joint, std::size_t>, std::size_t> families;
  for (std::size_t i = 0; i < welds.connections.size(); ++i) {
    Connection& connection = welds.connections[i];
    const auto [length, size] = lengths_and_sizes[i];
    const std::size_t how = number_of(ways, {std::lround(10 * size), connection.sure, connection.why});
    const Likeness a = likeness(parts.of(connection.bodies[0])), b = likeness(parts.of(connection.bodies[1]));
    connection.like = number_of(likes, {std::min(a, b), std::max(a, b), std::lround(length + 0.1), how});
    const std::string_view one = stock_name(welds, connection.bodies[0]),
                           other = stock_name(welds, connection.bodies[1]);
    connection.family =
        number_of(families, {std::min(one, other), std::max(one, other), longest[i].second, how});
  }
}

}  // namespace

std::vector<Connection> list_connections(const Model& model, const Judgement& judgement,
                                         std::span<const Spot> spots, std::span<const Member> members) {
  std::vector<Connection> connections;
  connections.reserve(judgement.pairs.size());
  const auto add = [&](std::size_t a, std::size_t b, const Verdict& verdict) {
    connections.push_back({group_id('C', {members[a].id, members[b].id}),
                           {a, b},
                           {model.bodies()[a].path, model.bodies()[b].path}});
    verdict.state(connections.back());
  };
  for (std::size_t i = 0; i < judgement.pairs.size(); ++i) {
    add(judgement.pairs[i][0], judgement.pairs[i][1], judgement.verdicts[i]);
    connections.back().gap = std::round(judgement.gaps[i] * 100) / 100;
  }
  std::set<std::pair<std::size_t, std::size_t>> only_spots;
  for (const Spot& spot : spots)
    for_each_pair(spot, [&](std::size_t a, std::size_t b) {
      if (find_connection(connections, a, b) == none) only_spots.emplace(a, b);
    });
  for (const auto& [a, b] : only_spots) add(a, b, "spots"_rule);
  if (!only_spots.empty()) sort_by(connections, &Connection::bodies);
  return connections;
}

std::uint32_t find_connection(std::span<const Connection> connections, std::size_t a, std::size_t b) {
  const std::array pair = {std::min(a, b), std::max(a, b)};
  const auto found = std::ranges::lower_bound(connections, pair, {}, &Connection::bodies);
  return found != connections.end() && found->bodies == pair
             ? static_cast<std::uint32_t>(found - connections.begin())
             : none;
}

void attach_welds(const Parts& parts, Welds& welds) {
  std::vector<Connection>& connections = welds.connections;
  const auto index = [&](const Seam& seam) {
    return find_connection(connections, seam.bodies[0], seam.bodies[1]);
  };
  std::vector<Vec2> lengths_and_sizes(connections.size());
  for (const Seam& seam : welds.seams) {
    const std::uint32_t i = index(seam);
    connections[i].welds.push_back(seam.id);
    lengths_and_sizes[i] = {lengths_and_sizes[i].x + seam.welded_length(),
                            std::max(lengths_and_sizes[i].y, seam.size)};
    if (connections[i].method != Method::welded) Verdict("switched-on"_rule).state(connections[i]);
    connections[i].edited |= seam.edited;
  }
  for (const Seam& seam : welds.seams.rejected) {
    if (is_offered(seam) || seam.reason == Reason::switched_off)
      connections[index(seam)].offered.push_back(seam.id);
    connections[index(seam)].edited |= seam.edited;
  }
  for (const Spot& spot : welds.spots)
    for_each_pair(spot, [&](std::size_t a, std::size_t b) {
      const std::uint32_t i = find_connection(connections, a, b);
      connections[i].welds.push_back(spot.id);
      ++lengths_and_sizes[i].x;
      if (!connections[i].is_welded()) Verdict("spots"_rule).state(connections[i]);
    });
  for (const Spot& spot : welds.spots.switched_off)
    for_each_pair(spot, [&](std::size_t a, std::size_t b) {
      connections[find_connection(connections, a, b)].edited = true;
    });
  for (Connection& connection : connections)
    if (connection.is_welded() && connection.welds.empty())
      Verdict(connection.edited ? "switched-off"_rule : "unreachable"_rule).state(connection);
  number_likes(parts, lengths_and_sizes, welds);
}

}  // namespace stepweld
