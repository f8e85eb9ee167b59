#pragma once

#include <cstddef>
#include <functional>

namespace setpiece {

/// Calls `work(begin, end)` on slices of [0, count), each `grain` long, on all cores.
/// If any throw, the exception of the earliest slice is rethrown once the threads have stopped.
void inParallel(std::size_t count, std::size_t grain,
                const std::function<void(std::size_t, std::size_t)>& work);

} // namespace setpiece
