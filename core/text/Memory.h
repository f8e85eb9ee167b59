#pragma once

#include <memory>
#include <mutex>
#include <span>
#include <vector>

// Much of opening a large level is the system mapping fresh memory, one small page at a time.
namespace setpiece {

/// Uninitialised memory, in huge pages if it is large enough and the system has them.
void* takeLarge(std::size_t size);
void freeLarge(void* memory, std::size_t size);
std::shared_ptr<void> allocateLarge(std::size_t size);

template <class T>
struct LargeAllocator {
    using value_type = T;

    LargeAllocator() = default;
    template <class Other>
    explicit LargeAllocator(const LargeAllocator<Other>&) {}
    T* allocate(std::size_t count) { return static_cast<T*>(takeLarge(count * sizeof(T))); }
    void deallocate(T* memory, std::size_t count) { freeLarge(memory, count * sizeof(T)); }
    bool operator==(const LargeAllocator&) const = default;
};

/// For a list that may hold something for every object of a level.
template <class T>
using LargeVector = std::vector<T, LargeAllocator<T>>;

/// Starts fetching memory that will be needed shortly.
inline void prefetch([[maybe_unused]] const void* memory) {
#ifdef __GNUC__
    __builtin_prefetch(memory);
#endif
}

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
