#include "core/formats/setxml/SetIds.h"

#include "core/formats/Placements.h"
#include "core/formats/setxml/SetXmlSchema.h"
#include "core/formats/setxml/XmlDocument.h"

#include <atomic>
#include <charconv>

namespace setpiece::setxml {
namespace {

constexpr std::uint32_t aboveTheGamesOwn = 5'000'000;
constexpr std::uint32_t choices = 10'000'000;

std::uint64_t seedOf(const Uuid& id) {
    return scramble(scramble(1, id.high), id.low);
}

/// The number that reading found for an object, if it had to share it. A link to such an object
/// needs a number that leads only there.
std::optional<std::uint32_t> sharedNumber(const Record& record, const QSet<Uuid>& linked) {
    if (!record.keys[keyFilterBit(sharedNumberKey)] || record.id.low != 0 || record.id.isNull() ||
        linked.contains(record.id))
        return std::nullopt;
    const SyntaxTree tree = record.parse();
    if (!tree.root().find(notesKey).find(sharedNumberKey).asBool())
        return std::nullopt;
    return static_cast<std::uint32_t>(record.id.high >> 32U);
}

/// Whether the object is its source in another place, and nothing more.
bool isMereCopy(const Level& level, ObjectId id, const QSet<Uuid>& linked) {
    const ObjectId source = level.source(id);
    const Record& record = level.record(id);
    return source != noObject && level.object(source).layer == level.object(id).layer &&
           !record.has(Property::Type) && !record.has(Property::Parameters) &&
           (record.id.isNull() || record.id.low != 0) && !linked.contains(record.id);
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

Uuid unusedId(const Level& level) {
    // From a random start, so that two people who add objects to one stage rarely collide.
    static std::atomic<std::uint64_t> next = Uuid::random().low % choices;
    for (;;) {
        const Uuid id = uuidOf(static_cast<std::uint32_t>(aboveTheGamesOwn + next++ % choices));
        if (level.holders(id).empty() && level.referrers(id).empty())
            return id;
    }
}

SetIds::SetIds(const Level& level)
    : m_owners(level.idLimit(), noObject), m_numbers(level.idLimit()),
      m_keepsNumber(level.idLimit()) {
    const Objects objects = level.allObjects();
    QSet<Uuid> linked;
    for (const ObjectId id : objects) {
        const Record& record = level.record(id);
        m_taken.insert(numberIn(record.id).value_or(0));
        // A link that leads nowhere must not come to lead to a new object.
        for (const Uuid& link : record.links) {
            linked.insert(link);
            m_taken.insert(numberIn(link).value_or(0));
        }
    }
    findOwners(level, objects, linked);
    for (const LayerId layer : level.openLayers()) {
        const std::unordered_map<ObjectId, Uuid> madeUp = madeUpIds(level, layer);
        for (const ObjectId id : level.layer(layer).objects) {
            if (m_owners[id] != id)
                continue;
            const Uuid& own = madeUp.contains(id) ? madeUp.at(id) : level.record(id).id;
            std::optional<std::uint32_t> number = numberIn(own);
            if (!number && !madeUp.contains(id))
                number = sharedNumber(level.record(id), linked);
            m_keepsNumber[id] = number.has_value();
            m_numbers[id] = number ? *number : freeNumber(seedOf(own));
            m_taken.insert(m_numbers[id]);
        }
    }
}

void SetIds::findOwners(const Level& level, const Objects& objects, const QSet<Uuid>& linked) {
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
    auto number = static_cast<std::uint32_t>(aboveTheGamesOwn + seed % choices);
    while (m_taken.contains(number))
        ++number;
    return number;
}

} // namespace setpiece::setxml
