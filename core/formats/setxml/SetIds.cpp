#include "core/formats/setxml/SetIds.h"

#include "core/formats/setxml/XmlDocument.h"

#include <QSet>

#include <charconv>

namespace setpiece::setxml {
namespace {

/// Not `mixHash`: these numbers end up in files, and must be the same on every machine.
std::uint64_t scramble(std::uint64_t seed, std::uint64_t value) {
    const std::uint64_t mixed = (seed ^ value) * 0xD6E8FEB86659FD93ULL;
    return mixed ^ mixed >> 32U;
}

std::uint64_t seedOf(const Uuid& id) {
    return scramble(scramble(1, id.high), id.low);
}

std::uint64_t seedOfPlace(const Level& level, ObjectId id) {
    std::uint64_t seed = 1;
    for (const char letter : level.layer(level.object(id).layer).name())
        seed = scramble(seed, static_cast<unsigned char>(letter));
    return scramble(seed, level.object(id).row);
}

/// Whether the object is its source in another place, and nothing more.
bool isMereCopy(const Level& level, ObjectId id, const QSet<Uuid>& linked) {
    const ObjectId source = level.source(id);
    const Record& record = level.record(id);
    return source != noObject && level.object(source).layer == level.object(id).layer &&
           !record.has(Property::Type) && !record.has(Property::Parameters) &&
           numberIn(record.id).value_or(0) == 0 && !linked.contains(record.id);
}

} // namespace

std::optional<std::uint32_t> numberIn(const Uuid& id) {
    const auto number = static_cast<std::uint32_t>(id.high >> 32U);
    return id == uuidOf(number) ? std::optional(number) : std::nullopt;
}

std::optional<std::uint32_t> numberIn(std::string_view decimal) {
    decimal = withoutXmlBlanks(decimal);
    std::uint32_t number = 0;
    const char* end = decimal.data() + decimal.size();
    const auto result = std::from_chars(decimal.data(), end, number);
    return result.ec == std::errc() && result.ptr == end ? std::optional(number) : std::nullopt;
}

SetIds::SetIds(const Level& level)
    : m_owners(level.idLimit(), noObject), m_numbers(level.idLimit()) {
    const Objects objects = level.allObjects();
    findOwners(level, objects);
    for (const ObjectId id : objects) {
        const Record& record = level.record(id);
        m_taken.insert(numberIn(record.id).value_or(0));
        // A link that leads nowhere must not come to lead to a new object.
        for (const Uuid& link : record.links)
            m_taken.insert(numberIn(link).value_or(0));
    }
    for (const ObjectId id : objects) {
        if (m_owners[id] != id)
            continue;
        const Uuid& own = level.record(id).id;
        const bool holdsId = level.find(own, level.object(id).layer) == id;
        if (const auto number = numberIn(own); number && holdsId)
            m_numbers[id] = *number;
        else
            m_numbers[id] = freeNumber(holdsId ? seedOf(own) : seedOfPlace(level, id));
        m_taken.insert(m_numbers[id]);
    }
}

void SetIds::findOwners(const Level& level, const Objects& objects) {
    QSet<Uuid> linked;
    for (const ObjectId id : objects) {
        for (const Uuid& link : level.record(id).links)
            linked.insert(link);
    }
    Objects chain;
    for (ObjectId id : objects) {
        for (; m_owners[id] == noObject && isMereCopy(level, id, linked); id = level.source(id))
            chain.push_back(id);
        if (m_owners[id] == noObject)
            m_owners[id] = id;
        for (ObjectId owner = m_owners[id]; !chain.empty(); chain.pop_back()) {
            if (level.isExcluded(owner))
                owner = chain.back();
            m_owners[chain.back()] = owner;
        }
    }
}

std::uint32_t SetIds::numberOfAbsent(const Uuid& id) const {
    const std::optional<std::uint32_t> number = numberIn(id);
    return number ? *number : freeNumber(seedOf(id));
}

/// Derived from the id and not counted up, so that it stays the same when other objects come and
/// go, and a layer exported last week still links to the right one.
std::uint32_t SetIds::freeNumber(std::uint64_t seed) const {
    constexpr std::uint32_t aboveTheGamesOwn = 5'000'000;
    constexpr std::uint32_t choices = 10'000'000;
    auto number = static_cast<std::uint32_t>(aboveTheGamesOwn + seed % choices);
    while (m_taken.contains(number))
        ++number;
    return number;
}

} // namespace setpiece::setxml
