#pragma once

#include <functional>

namespace stepweld {

/// Runs `task` on this thread, and on up to `helpers` others: those that come before it ends here. So it must
/// take work until none is left. It must not throw. A call from inside a task gets those that are idle.
void run_with_helpers(std::size_t helpers, const std::function<void()>& task);

}  // namespace stepweld
