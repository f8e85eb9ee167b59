#pragma once

#include "core/model/Change.h"

#include <utility>

namespace setpiece {

/// A value for every object, nearly as quick as an array for a whole level and nearly as small as
/// a hash table for a few objects.
template <class T, T absent>
class ObjectMap {
public:
    [[nodiscard]] T at(ObjectId id) const {
        const std::size_t page = id / pageSize;
        return page < m_pages.size() && m_pages[page] ? (*m_pages[page])[id % pageSize] : absent;
    }
    T& operator[](ObjectId id) {
        m_pages.resize(std::max(m_pages.size(), id / pageSize + 1));
        std::unique_ptr<Page>& page = m_pages[id / pageSize];
        if (!page) {
            page = std::make_unique<Page>();
            page->fill(absent);
        }
        return (*page)[id % pageSize];
    }

private:
    static constexpr std::size_t pageSize = 1024;
    using Page = std::array<T, pageSize>;
    std::vector<std::unique_ptr<Page>> m_pages;
};

class ObjectSet {
public:
    ObjectSet() = default;
    explicit ObjectSet(const Objects& objects) {
        for (const ObjectId id : objects)
            insert(id);
    }
    /// Returns whether it is new.
    bool insert(ObjectId id) { return !std::exchange(m_holds[id], true); }
    [[nodiscard]] bool contains(ObjectId id) const { return m_holds.at(id); }

private:
    ObjectMap<bool, false> m_holds;
};

} // namespace setpiece
