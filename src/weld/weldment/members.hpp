#pragma once

#include <stepweld/connections.hpp>

#include "parts/parts.hpp"
#include "weld/connection/rules.hpp"

namespace stepweld {

using BodyIdMaker = std::string (*)(const Vec3& center, double length, double area);

std::string id_of(const Parts& parts, std::size_t body, BodyIdMaker make);

/// One for each body. Those that are not `listed` get only their label.
std::vector<Member> list_members(const Parts& parts, const std::vector<bool>& listed,
                                 std::span<const Rule> barred);

}  // namespace stepweld
