#pragma once

#include "weld/connection/judge.hpp"

namespace stepweld {

/// Why a search found nothing, where that can be told.
std::vector<std::string> explain_nothing(const Parts& parts, const Roles& roles, const Judgement& judgement,
                                         const ContactRules& rules);

/// Sets `Member::nearest` for the loose ones.
void find_nearest(const Parts& parts, std::vector<Member>& members);

/// For a model whose metres were taken for millimetres, or the other way round.
std::optional<Warning> doubt_about_unit(const Assembly& assembly);

/// For parts that lie wholly inside others, and so get no weld.
std::optional<std::string> note_buried(const Roles& roles, std::span<const Member> members);

}  // namespace stepweld
