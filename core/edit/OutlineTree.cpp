#include "core/edit/OutlineTree.h"

#include "core/edit/Outline.h"

#include <algorithm>

namespace setpiece {

const OutlineTree::Row& OutlineTree::row(Key key) const {
    static const Row unlisted;
    if (key == root)
        return m_root;
    const LargeVector<Row>& rows = m_rows[static_cast<std::size_t>(holds(key))];
    return numberOf(key) < rows.size() ? rows[numberOf(key)] : unlisted;
}

OutlineTree::Row& OutlineTree::rowToChange(Key key) {
    if (key == root)
        return m_root;
    LargeVector<Row>& rows = m_rows[static_cast<std::size_t>(holds(key))];
    if (numberOf(key) >= rows.size())
        rows.resize(numberOf(key) + std::size_t{1});
    return rows[numberOf(key)];
}

void OutlineTree::clear(const Level& level) {
    m_root = {};
    for (LargeVector<Row>& rows : m_rows)
        rows.clear();
    m_rows[static_cast<std::size_t>(Holds::Object)].reserve(level.idLimit() + level.idLimit() / 8);
}

void OutlineTree::renumber(Key parent, std::size_t first) {
    for (std::size_t place = first; place < row(parent).children.size(); ++place)
        rowToChange(row(parent).children[place]).place = static_cast<int>(place);
}

void OutlineTree::insert(Key parent, std::size_t place, Key child) {
    rowToChange(child).parent = parent;
    std::vector<Key>& children = rowToChange(parent).children;
    place = std::min(place, children.size());
    children.insert(children.begin() + static_cast<std::ptrdiff_t>(place), child);
    renumber(parent, place);
}

void OutlineTree::detach(Key child) {
    const int place = std::exchange(rowToChange(child).place, -1);
    if (place < 0)
        return;
    std::vector<Key>& children = rowToChange(row(child).parent).children;
    children.erase(children.begin() + place);
    renumber(row(child).parent, static_cast<std::size_t>(place));
}

void OutlineTree::arrange(const Level& level) {
    clear(level);
    const Objects parents = outlineParents(level);
    std::uint32_t pages = 0;
    for (const LayerId id : level.openLayers()) {
        const Key layer = keyOf(Holds::Layer, id);
        insert(root, SIZE_MAX, layer);
        const Objects& objects = level.layer(id).objects;
        const bool isPaged = std::cmp_greater(
            std::ranges::count_if(objects,
                                  [&](ObjectId object) { return parents[object] == noObject; }),
            mostWithoutPages);
        Key top = layer;
        for (const ObjectId object : objects) {
            const bool isTop = parents[object] == noObject;
            if (isPaged && isTop && (top == layer || row(top).children.size() == pageSize))
                insert(layer, SIZE_MAX, top = keyOf(Holds::Page, pages++));
            insert(isTop ? top : keyOf(Holds::Object, parents[object]), SIZE_MAX,
                   keyOf(Holds::Object, object));
        }
    }
}

void OutlineTree::arrangeMatches(const Level& level, std::span<const ObjectId> matches) {
    clear(level);
    for (const ObjectId id : matches) {
        const Key layer = keyOf(Holds::Layer, level.object(id).layer);
        if (row(layer).place < 0)
            insert(root, SIZE_MAX, layer);
        insert(layer, SIZE_MAX, keyOf(Holds::Object, id));
    }
}

void OutlineTree::attach(const Level& level, ObjectId id, ObjectId parent) {
    const auto isEarlier = [&](Key other) {
        return level.object(numberOf(other)).row < level.object(id).row;
    };
    Key above = parent != noObject ? keyOf(Holds::Object, parent)
                                   : keyOf(Holds::Layer, level.object(id).layer);
    if (const std::vector<Key>& pages = row(above).children;
        !pages.empty() && holds(pages.front()) == Holds::Page)
        above = *std::find_if(pages.rbegin(), pages.rend() - 1, [&](Key page) {
            return !row(page).children.empty() && isEarlier(row(page).children.front());
        });
    const std::vector<Key>& siblings = row(above).children;
    insert(above,
           static_cast<std::size_t>(std::ranges::partition_point(siblings, isEarlier) -
                                    siblings.begin()),
           keyOf(Holds::Object, id));
}

bool OutlineTree::needsOtherPages() const {
    const auto isUnfit = [](const Row& page) {
        return page.children.empty() || page.children.size() > 4 * pageSize;
    };
    return std::ranges::any_of(m_rows[static_cast<std::size_t>(Holds::Page)], isUnfit) ||
           std::ranges::any_of(m_root.children, [&](Key layer) {
               return row(layer).children.size() > mostWithoutPages;
           });
}

void OutlineTree::update(const Level& level, const Objects& changed) {
    constexpr std::size_t mostOneByOne = 200;
    if (changed.size() > mostOneByOne ||
        !std::ranges::equal(level.openLayers(), m_root.children, {}, {}, numberOf))
        return arrange(level);
    for (const ObjectId id : changed)
        detach(keyOf(Holds::Object, id));
    for (const ObjectId id : changed) {
        if (!level.exists(id))
            continue;
        const std::optional<ObjectId> parent = outlineParent(level, id);
        if (!parent)
            return arrange(level);
        attach(level, id, *parent);
    }
    if (needsOtherPages())
        arrange(level);
}

} // namespace setpiece
