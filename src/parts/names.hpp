// What a name says about a part.
#pragma once

#include <stepweld/model.hpp>
#include <string_view>

namespace stepweld {

/// A bolt, screw, nut, washer, rivet or bearing, by its word or its standard. For an `assembly` the word
/// must end the name, since a screw conveyor is no screw.
bool names_fastener(std::string_view name, bool assembly);

/// A part named for plastic, rubber, wood or glass, and not for holding them.
bool names_non_metal_part(std::string_view name);
bool is_non_metal(std::string_view material);

/// A motor, caster, switch or the like, and not what carries one.
bool names_bought(std::string_view name);

/// A fastener or a soft thing is in the name, but not as its last word: "Gasket plate".
bool names_what_it_holds(std::string_view name);
/// A "coupling" joins two shafts and is bought, or joins two pipes and is welded.
bool names_pipe_fitting(std::string_view name);
/// A sheet's, from "floor t=1.2", "floor_T1p2" or "floor 1,2mm". Zero for none.
double thickness_in_name(std::string_view name);

/// The material that the file gives. Where that is none, or plain "Steel", a name may say more: a grade, or
/// another metal.
std::string material_of(const Body& body, const Node& node);

/// "Welded frame", "Schweißbaugruppe".
bool names_weldment(std::string_view name);

/// A modelled weld bead.
bool names_bead(std::string_view name);

bool names_spot(std::string_view name);

}  // namespace stepweld
