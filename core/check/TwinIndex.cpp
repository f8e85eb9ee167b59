#include "core/check/TwinIndex.h"

#include "core/text/Parallel.h"

#include <algorithm>
#include <bit>
#include <unordered_map>

namespace setpiece {
namespace {

std::size_t placeOf(const Level& level, ObjectId id) {
    if (!level.exists(id) || level.isExcluded(id) || level.type(id).empty())
        return 0;
    std::size_t hash = std::hash<std::string>()(level.type(id));
    for (int column = 0; column < 4; ++column) {
        for (int row = 0; row < 3; ++row)
            hash = mixHash(hash, std::bit_cast<std::uint32_t>(
                                     static_cast<float>(level.world(id)[column][row]) + 0.0F));
    }
    return hash | 1U;
}

} // namespace

std::size_t TwinIndex::parametersOf(const Level& level, ObjectId id) {
    Objects chain;
    for (; id != noObject && m_entries[id].parameters == 0; id = level.source(id))
        chain.push_back(id);
    std::size_t hash = id == noObject ? 1 : m_entries[id].parameters;
    for (; !chain.empty(); chain.pop_back()) {
        if (const Record& record = level.record(chain.back()); record.has(Property::Parameters)) {
            const SyntaxTree tree = record.parse();
            if (const Node own = tree.root().find("parameters"); own.size() > 0)
                hash = mixHash(hash, own.toValue().hash()) | 1U;
        }
        m_entries[chain.back()].parameters = hash;
    }
    return hash;
}

void TwinIndex::compare(const Level& level, std::size_t place, Objects& changed) {
    const std::span<const ObjectId> sharing = m_places.at({place, 0});
    Objects objects(sharing.begin(), sharing.end());
    level.sortInFileOrder(objects);
    std::unordered_map<std::size_t, ObjectId> firstWith;
    for (const ObjectId id : objects) {
        const ObjectId first =
            firstWith.try_emplace(objects.size() > 1 ? parametersOf(level, id) : 0, id)
                .first->second;
        const ObjectId twin = first == id ? noObject : first;
        if (std::exchange(m_entries[id].twin, twin) != noObject || twin != noObject)
            changed.push_back(id);
    }
}

void TwinIndex::update(const Level& level, Objects& changed) {
    if (m_entries.empty())
        m_places.reserve(level.idLimit());
    m_entries.resize(level.idLimit());
    LargeVector<std::size_t> places(changed.size());
    inParallel(changed.size(), 8192, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i)
            places[i] = placeOf(level, changed[i]);
    });
    for (std::size_t i = 0; i < changed.size(); ++i) {
        if (const std::size_t before = std::exchange(m_entries[changed[i]], {places[i]}).place)
            m_places.remove({before, 0}, changed[i]);
        if (places[i] != 0)
            m_places.add({places[i], 0}, changed[i]);
    }
    std::vector<std::size_t> crowded;
    for (const Uuid& place : m_places.settle())
        crowded.push_back(place.high);
    std::ranges::sort(crowded);
    crowded.erase(std::unique(crowded.begin(), crowded.end()), crowded.end());
    for (const std::size_t place : crowded)
        compare(level, place, changed);
}

} // namespace setpiece
