// Bought hardware, known by its proportions.
#pragma once

#include "shape/form.hpp"

namespace stepweld {

/// Sets `Form::type`, and a fastener's axis. The form's other members must be set.
void recognise_hardware(const Solid& solid, const Adjacency& adjacency, const Sheet& sheet,
                        std::span<const Bore> holes, Form& form);

}  // namespace stepweld
