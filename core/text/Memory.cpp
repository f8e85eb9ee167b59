#include "core/text/Memory.h"

#include <algorithm>

#if __has_include(<sys/mman.h>)
#include <sys/mman.h>
#endif

namespace setpiece {
namespace {

constexpr std::size_t hugePage = std::size_t{2} << 20U;

} // namespace

void preferHugePages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t size) {
#ifdef MADV_HUGEPAGE
    // Only advice: a refusal costs nothing but speed.
    if (std::align(hugePage, hugePage, memory, size))
        madvise(memory, size - size % hugePage, MADV_HUGEPAGE);
#endif
}

std::shared_ptr<void> allocateLarge(std::size_t size) {
    const std::align_val_t alignment{size < hugePage ? alignof(std::max_align_t) : hugePage};
    void* memory = ::operator new(size, alignment);
    preferHugePages(memory, size);
    return {memory, [alignment](void* block) { ::operator delete(block, alignment); }};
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
