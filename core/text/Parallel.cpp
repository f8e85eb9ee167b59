#include "core/text/Parallel.h"

#include <algorithm>
#include <atomic>
#include <thread>
#include <vector>

namespace setpiece {

void inParallel(std::size_t count, std::size_t grain,
                const std::function<void(std::size_t, std::size_t)>& work) {
    const std::size_t slices = (count + grain - 1) / grain;
    if (slices <= 1) {
        work(0, count);
        return;
    }
    std::vector<std::exception_ptr> failures(slices);
    std::atomic<std::size_t> next = 0;
    const auto takeSlices = [&] {
        for (std::size_t slice = next++; slice < slices; slice = next++) {
            try {
                work(slice * grain, std::min(count, (slice + 1) * grain));
            } catch (...) {
                failures[slice] = std::current_exception();
                next = slices;
            }
        }
    };
    std::vector<std::thread> helpers;
    while (helpers.size() + 1 < std::min<std::size_t>(slices, std::thread::hardware_concurrency()))
        helpers.emplace_back(takeSlices);
    takeSlices();
    for (std::thread& helper : helpers)
        helper.join();
    for (const std::exception_ptr& failure : failures) {
        if (failure)
            std::rethrow_exception(failure);
    }
}

} // namespace setpiece
