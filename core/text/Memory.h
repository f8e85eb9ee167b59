#pragma once

#include <memory>
#include <mutex>
#include <span>
#include <vector>

// Much of opening a large level is the system mapping fresh memory, one small page at a time.
namespace setpiece {

/// Asks for huge pages, where there are any, for memory that is about to be filled.
void preferHugePages(void* memory, std::size_t size);

template <class T>
void reserveLarge(std::vector<T>& items, std::size_t count) {
    items.reserve(count);
    preferHugePages(items.data(), count * sizeof(T));
}

/// Uninitialised memory, in huge pages if it is large enough.
std::shared_ptr<void> allocateLarge(std::size_t size);

/// Hands out memory to any thread, and frees it only all at once.
class Arena {
public:
    explicit Arena(std::size_t expectedSize) : m_expectedSize(expectedSize) {}
    /// Aligned for any type.
    void* take(std::size_t size);

private:
    std::size_t m_expectedSize;
    std::mutex m_mutex;
    std::vector<std::shared_ptr<void>> m_blocks;
    std::span<std::byte> m_free;
};

} // namespace setpiece
