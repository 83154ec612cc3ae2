#pragma once

#include <stepweld/welds.hpp>

namespace stepweld {

/// The sets of bodies that welded connections hold together.
std::vector<Weldment> group_weldments(const Model& model, std::span<const Connection> connections,
                                      std::span<const Member> members);

/// Sets `Member::loose`.
void mark_loose(std::span<const Connection> connections, std::vector<Member>& members);

}  // namespace stepweld
