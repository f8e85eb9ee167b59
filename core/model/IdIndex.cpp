#include "core/model/IdIndex.h"

#include <algorithm>

namespace setpiece {

std::size_t IdIndex::add(const Uuid& id, ObjectId object) {
    auto& list = m_lists[id];
    list.append(object);
    return static_cast<std::size_t>(list.size());
}

void IdIndex::settle() {
    QHash<Uuid, Objects> fromLongLists;
    for (const auto& [id, object] : std::exchange(m_leaving, {})) {
        const auto list = m_lists.find(id);
        if (list->size() > 1)
            fromLongLists[id].push_back(object);
        else
            m_lists.erase(list);
    }
    for (auto leaving = fromLongLists.begin(); leaving != fromLongLists.end(); ++leaving) {
        auto& list = m_lists[leaving.key()];
        std::ranges::sort(list);
        std::ranges::sort(*leaving);
        Objects staying;
        std::set_difference(list.begin(), list.end(), leaving->begin(), leaving->end(),
                            std::back_inserter(staying));
        // Not moved in: Qt 6.4's move assignment leaks the old buffer.
        list.clear();
        list.append(staying.data(), std::ssize(staying));
        if (list.isEmpty())
            m_lists.remove(leaving.key());
    }
}

void IdIndex::sort(const Uuid& id, const std::function<bool(ObjectId, ObjectId)>& before) {
    if (const auto list = m_lists.find(id); list != m_lists.end())
        std::sort(list->begin(), list->end(), before);
}

std::span<const ObjectId> IdIndex::at(const Uuid& id) const {
    const auto list = m_lists.constFind(id);
    if (list == m_lists.constEnd())
        return {};
    return {list->constData(), static_cast<std::size_t>(list->size())};
}

} // namespace setpiece
