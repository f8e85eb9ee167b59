#include "core/text/Memory.h"

#include <algorithm>

#if __has_include(<sys/mman.h>)
#include <sys/mman.h>
#endif

namespace setpiece {
namespace {

constexpr std::size_t hugePage = std::size_t{2} << 20U;
constexpr std::align_val_t hugeAlignment{hugePage};

} // namespace

void* takeLarge(std::size_t size) {
    if (size < hugePage)
        return ::operator new(size);
    void* memory = ::operator new(size, hugeAlignment);
#ifdef MADV_HUGEPAGE
    // Only advice: a refusal costs nothing but speed.
    madvise(memory, size - size % hugePage, MADV_HUGEPAGE);
#endif
    return memory;
}

void freeLarge(void* memory, std::size_t size) {
    if (size < hugePage)
        ::operator delete(memory);
    else
        ::operator delete(memory, hugeAlignment);
}

std::shared_ptr<void> allocateLarge(std::size_t size) {
    return {takeLarge(size), [size](void* memory) { freeLarge(memory, size); }};
}

void* Arena::take(std::size_t size) {
    constexpr std::size_t alignment = alignof(std::max_align_t);
    size = (size + alignment - 1) / alignment * alignment;
    const std::lock_guard lock(m_mutex);
    if (m_free.size() < size) {
        const std::size_t blockSize = std::max(size, std::min(m_expectedSize, hugePage));
        m_blocks.push_back(allocateLarge(blockSize));
        m_free = {static_cast<std::byte*>(m_blocks.back().get()), blockSize};
    }
    void* taken = m_free.data();
    m_free = m_free.subspan(size);
    return taken;
}

} // namespace setpiece
