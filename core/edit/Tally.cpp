#include "core/edit/Tally.h"

#include <algorithm>

namespace setpiece {

Tally::Tally(const Level& level, const Step& step) {
    // Places in `entries`, counted from 1.
    ObjectMap<std::uint32_t, 0> places;
    const auto entryFor = [&](ObjectId id, Fate ifFirst) -> Entry& {
        if (places[id] == 0) {
            entries.push_back({id, ifFirst, noLayer});
            places[id] = static_cast<std::uint32_t>(entries.size());
        }
        return entries[places[id] - 1];
    };
    // The step holds the inverse of each change: it would insert what was removed.
    for (const Change& inverse : step.changes) {
        for (const Change::Insertion& removed : inverse.insertions) {
            if (Entry& entry = entryFor(removed.object, Fate::Changed);
                entry.layer == noLayer && entry.fate != Fate::Added)
                entry.layer = removed.layer;
        }
        for (const ObjectId inserted : inverse.removals)
            entryFor(inserted, Fate::Added);
        for (const Change::Replacement& replaced : inverse.replacements)
            entryFor(replaced.object, Fate::Changed);
    }
    std::erase_if(entries, [&](const Entry& entry) {
        return entry.fate == Fate::Added && !level.exists(entry.object);
    });
    for (Entry& entry : entries) {
        entry.layer = entry.layer == noLayer ? level.object(entry.object).layer : entry.layer;
        entry.fate = level.exists(entry.object) ? entry.fate : Fate::Removed;
    }
}

std::string Tally::summary() const {
    std::string text;
    for (const auto& [fate, word] :
         {std::pair(Fate::Added, " added"), std::pair(Fate::Removed, " removed"),
          std::pair(Fate::Changed, " changed")}) {
        if (const auto count =
                static_cast<std::size_t>(std::ranges::count(entries, fate, &Entry::fate)))
            text +=
                text.empty() ? concat(counted(count, "object"), word) : concat(", ", count, word);
    }
    return text;
}

} // namespace setpiece
