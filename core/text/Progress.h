#pragma once

#include <functional>

namespace setpiece {

/// Is told how much of some work is done, from 0 to 1, on any thread. Returns false once the work
/// should stop.
using Progress = std::function<bool(double)>;

} // namespace setpiece
