#include "core/formats/NumberedIds.h"

#include "core/formats/LayerExport.h"

#include <atomic>

namespace setpiece {
namespace {

std::uint64_t seedOf(const Uuid& id) {
    return scramble(scramble(1, id.high), id.low);
}

/// The number that reading found for an object, if it had to share it. A link to such an object
/// needs a number that leads only there.
std::optional<std::uint32_t> sharedNumber(const Record& record, std::string_view notesKey,
                                          const QSet<Uuid>& linked) {
    if (!record.keys[keyFilterBit(sharedNumberKey)] || record.id.low != 0 || record.id.isNull() ||
        linked.contains(record.id))
        return std::nullopt;
    const SyntaxTree tree = record.parse();
    if (!tree.root().find(notesKey).find(sharedNumberKey).asBool())
        return std::nullopt;
    return static_cast<std::uint32_t>(record.id.high >> 32U);
}

} // namespace

std::optional<std::uint32_t> numberIn(const Uuid& id) {
    const auto number = static_cast<std::uint32_t>(id.high >> 32U);
    return id == uuidOf(number) ? std::optional(number) : std::nullopt;
}

Uuid unusedId(const Level& level, const Numbering& numbering) {
    // From a random start, so that two people who add objects to one stage rarely collide.
    static std::atomic<std::uint64_t> next = Uuid::random().low >> 1U;
    for (std::uint32_t tries = 0; tries < numbering.choices; ++tries) {
        const Uuid id =
            uuidOf(static_cast<std::uint32_t>(numbering.firstNew + next++ % numbering.choices));
        if (level.holders(id).empty() && level.referrers(id).empty())
            return id;
    }
    return Uuid::random();
}

NumberedIds::NumberedIds(const Level& level, const Numbering& numbering)
    : m_level(level), m_numbering(numbering), m_owners(level.idLimit(), noObject),
      m_numbers(level.idLimit()), m_keepsNumber(level.idLimit()) {
    const Objects objects = level.allObjects();
    QSet<Uuid> linked;
    for (const ObjectId id : objects) {
        const Record& record = level.record(id);
        m_taken.insert(numberIn(record.id).value_or(0));
        if (numbering.holdsParents && !record.parentId.isNull())
            linked.insert(record.parentId);
        // A link that leads nowhere must not come to lead to a new object.
        for (const Uuid& link : record.links) {
            linked.insert(link);
            m_taken.insert(numberIn(link).value_or(0));
        }
    }
    findOwners(objects, linked);
    for (const LayerId layer : level.openLayers()) {
        const std::unordered_map<ObjectId, Uuid> madeUp = madeUpIds(level, layer);
        for (const ObjectId id : level.layer(layer).objects) {
            if (m_owners[id] != id)
                continue;
            const Uuid& own = madeUp.contains(id) ? madeUp.at(id) : level.record(id).id;
            std::optional<std::uint32_t> number = numberIn(own);
            if (!number && !madeUp.contains(id))
                number = sharedNumber(level.record(id), numbering.notesKey, linked);
            if (number > numbering.highest)
                number.reset();
            m_keepsNumber[id] = number.has_value();
            m_numbers[id] = number ? *number : freeNumber(seedOf(own));
            m_taken.insert(m_numbers[id]);
        }
    }
}

/// Whether the object is its source in another place, and nothing more.
bool NumberedIds::isMereCopy(ObjectId id, const QSet<Uuid>& linked) const {
    const ObjectId source = m_level.source(id);
    const Record& record = m_level.record(id);
    return source != noObject && m_level.object(source).layer == m_level.object(id).layer &&
           !record.has(Property::Type) && !record.has(Property::Parameters) &&
           (record.id.isNull() || record.id.low != 0) && !linked.contains(record.id) &&
           (!m_numbering.holdsParents ||
            parentBeyondGroups(m_level, id) == parentBeyondGroups(m_level, source));
}

void NumberedIds::findOwners(const Objects& objects, const QSet<Uuid>& linked) {
    Objects chain;
    for (ObjectId id : objects) {
        for (; m_owners[id] == noObject && isMereCopy(id, linked); id = m_level.source(id))
            chain.push_back(id);
        if (m_owners[id] == noObject)
            m_owners[id] = id;
        for (ObjectId owner = m_owners[id]; !chain.empty(); chain.pop_back()) {
            if (m_level.isExcluded(owner))
                owner = chain.back();
            m_owners[chain.back()] = owner;
        }
    }
}

std::uint32_t NumberedIds::numberOfLink(ObjectId id, const ValuePath& path, const Uuid& link,
                                        LayerExport& log) const {
    if (const ObjectId target = m_level.find(link, m_level.object(id).layer); target != noObject) {
        if (!m_keepsNumber[target])
            log.loseQuietly();
        return m_numbers[target];
    }
    if (const std::optional<std::uint32_t> number = numberIn(link))
        return *number;
    log.lose(id, path, "It links to an object that is in no open layer, whose number is a guess.");
    return freeNumber(seedOf(link));
}

void NumberedIds::logLosses(ObjectId id, LayerExport& log) const {
    if (ownerOf(id) != id)
        return;
    const Uuid& own = m_level.record(id).id;
    if (!own.isNull() && m_level.find(own, m_level.object(id).layer) != id)
        log.lose(id, {"id"}, "An earlier object has the same id, so it gets another.");
    // The id that reading made up for a copy is worth keeping only while something names it.
    const bool isIdWanted = isFromFile(own) ? !m_level.referrers(own).empty() : !own.isNull();
    if (m_level.source(id) != noObject || (isIdWanted && !m_keepsNumber[id]))
        log.loseQuietly();
}

/// Derived from the id and not counted up, so that it stays the same when other objects come and
/// go, and a layer exported last week still links to the right one.
std::uint32_t NumberedIds::freeNumber(std::uint64_t seed) const {
    constexpr std::uint32_t mostTries = 1000;
    const auto first =
        static_cast<std::uint32_t>(m_numbering.firstNew + seed % m_numbering.choices);
    for (std::uint32_t number = first; number < first + mostTries; ++number) {
        if (number <= m_numbering.highest && !m_taken.contains(number))
            return number;
    }
    while (m_taken.contains(m_lowestFree))
        ++m_lowestFree;
    if (m_lowestFree > m_numbering.highest)
        throw Error(concat("The format has numbers for ", m_numbering.highest,
                           " objects, and the level has more."));
    return m_lowestFree;
}

} // namespace setpiece
