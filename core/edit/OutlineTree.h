#pragma once

#include "core/model/Level.h"

namespace setpiece {

/// The rows of the tree: layers, then objects under their parents; or matches under their layers.
/// A view lays out every open row after each change, so a huge layer is listed in pages.
class OutlineTree {
public:
    enum class Holds : std::uint8_t { Layer, Object, Page };
    /// Names a row for as long as its layer or object exists.
    using Key = std::uint32_t;
    static constexpr Key root = 0xFFFFFFFF;
    static constexpr std::size_t pageSize = 500;
    static constexpr std::size_t mostWithoutPages = 5000;

    static Key keyOf(Holds holds, std::uint32_t number) {
        return number << 2U | static_cast<Key>(holds);
    }
    static Holds holds(Key key) { return static_cast<Holds>(key & 3U); }
    static std::uint32_t numberOf(Key key) { return key >> 2U; }

    struct Row {
        Key parent = root;
        /// Among its parent's children; -1 if it is not listed.
        int place = -1;
        std::vector<Key> children;
    };

    void arrange(const Level& level);
    void arrangeMatches(const Level& level, std::span<const ObjectId> matches);
    /// After `arrange` and a change. For a few objects its cost does not depend on the level's
    /// size.
    void update(const Level& level, const Objects& changed);

    [[nodiscard]] const Row& row(Key key) const;

private:
    Row& rowToChange(Key key);
    void clear(const Level& level);
    void insert(Key parent, std::size_t place, Key child);
    void detach(Key child);
    void renumber(Key parent, std::size_t first);
    void attach(const Level& level, ObjectId id, ObjectId parent);
    [[nodiscard]] bool needsOtherPages() const;

    Row m_root;
    /// By Holds, then by number.
    std::array<LargeVector<Row>, 3> m_rows;
};

} // namespace setpiece
