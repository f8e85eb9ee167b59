#include "core/compare/Merger.h"
#include "core/compare/Wording.h"
#include "core/formats/NumberedIds.h"
#include "core/formats/Placements.h"
#include "core/model/Conventions.h"
#include "core/storage/LoosePaths.h"

#include <algorithm>

namespace setpiece {

void Merger::findTrios() {
    const Matching ours(level(Base), level(Ours));
    const Matching theirs(level(Base), level(Theirs));
    for (const Role side : {Ours, Theirs}) {
        if ((side == Ours ? ours : theirs).isChance(level(Base), level(side)))
            throw Error(concat(side == Ours ? "Our" : "Their",
                               " side has next to no objects in common with the base, so they seem "
                               "to be unrelated levels. Nothing was merged."));
    }
    findLayerTrios(ours, theirs);
    for (Version& version : m_versions)
        version.trios.assign(version.level.idLimit(), none);
    const auto add = [&](const Trio& trio) {
        for (const Role role : {Ours, Theirs, Base}) {
            if (trio.has(role))
                m_versions[role].trios[trio.in[role]] = static_cast<std::uint32_t>(m_trios.size());
        }
        m_trios.push_back(trio);
    };
    m_trios.reserve(level(Base).objectCount() * 9 / 8);
    for (const ObjectId id : level(Base).allObjects()) {
        Trio trio{{ours.ofBefore.partners[id], theirs.ofBefore.partners[id], id}};
        trio.isUnseen = m_options.extent == Extent::SharedLayers && !trio.has(Theirs) &&
                        !m_layers[layerOf(trio, Base)].has(Theirs);
        add(trio);
    }
    for (const ObjectId id : level(Ours).allObjects()) {
        if (ours.ofAfter.partners[id] == noObject)
            add({{id, noObject, noObject}});
    }
    Objects added;
    for (const ObjectId id : level(Theirs).allObjects()) {
        if (theirs.ofAfter.partners[id] == noObject) {
            add({{noObject, id, noObject}});
            added.push_back(id);
        }
    }
    chooseIds();
    joinAdditions(added, theirs.ofAfter.worths);
}

void Merger::findLayerTrios(const Matching& ours, const Matching& theirs) {
    for (const LayerId layer : level(Base).openLayers())
        m_layers.push_back({{ours.ofBefore.layers[layer], theirs.ofBefore.layers[layer], layer}});
    for (const LayerId layer : level(Ours).openLayers()) {
        if (ours.ofAfter.layers[layer] == noLayer)
            m_layers.push_back({{layer, noLayer, noLayer}});
    }
    for (const LayerId layer : level(Theirs).openLayers()) {
        if (theirs.ofAfter.layers[layer] != noLayer)
            continue;
        const auto namesake = std::ranges::find_if(m_layers, [&](const LayerTrio& other) {
            return other.has(Ours) && !other.has(Theirs) &&
                   folded(level(Ours).layer(other.in[Ours]).stem()) ==
                       folded(level(Theirs).layer(layer).stem());
        });
        (namesake == m_layers.end() ? m_layers.emplace_back() : *namesake).in[Theirs] = layer;
    }
    for (const Role role : {Ours, Theirs, Base}) {
        m_versions[role].layers.assign(level(role).layerCount(), none);
        for (std::uint32_t i = 0; i < m_layers.size(); ++i) {
            if (m_layers[i].has(role))
                m_versions[role].layers[m_layers[i].in[role]] = i;
        }
    }
}

/// An object keeps our id, unless they gave it its first or mended a repeated one.
void Merger::chooseIds() {
    for (Trio& trio : m_trios) {
        const Role holder = trio.has(Ours) ? Ours : trio.has(Theirs) ? Theirs : Base;
        trio.id = record(trio, holder).id;
        trio.result = trio.in[Ours];
        if (trio.has(Ours) && trio.has(Theirs)) {
            const Uuid& their = record(trio, Theirs).id;
            if (their != trio.id && !their.isNull() && trio.id == record(trio, Base).id &&
                !m_origins.isMadeUp(their) && level(Ours).holders(their).empty() &&
                (trio.id.isNull() || level(Ours).referrers(trio.id).empty() ||
                 level(Ours).object(trio.in[Ours]).sharesId))
                trio.id = their;
        } else if (holder == Theirs && m_origins.isMadeUp(trio.id) &&
                   !level(Ours).holders(trio.id).empty()) {
            giveUnusedId(trio);
        }
        for (const Role role : {Theirs, Base}) {
            if (!trio.has(role) || record(trio, role).id.isNull() ||
                record(trio, role).id == trio.id)
                continue;
            // What they link to needs an id.
            if (trio.id.isNull() && role == Theirs &&
                !level(Theirs).referrers(record(trio, role).id).empty())
                giveUnusedId(trio);
            if (!trio.id.isNull())
                m_versions[role].renaming[trio.in[role]] = trio.id;
        }
    }
}

/// It follows from the old one, so that a game file and its companion agree though git merges them
/// one by one.
void Merger::giveUnusedId(Trio& trio) {
    const Uuid old = record(trio, Theirs).id;
    const auto isUsed = [&](const Version& version) {
        return !version.level.holders(trio.id).empty() || !version.level.referrers(trio.id).empty();
    };
    std::uint64_t seed = scramble(scramble(1, old.high), old.low);
    const Numbering* numbering = m_origins.numberingOf(old);
    // The numbers of a format can run out.
    std::uint32_t triesLeft = numbering ? numbering->choices : 0;
    do {
        seed = scramble(seed, 1);
        trio.id = {seed, isDerived(old) ? old.low : ~seed};
        if (numbering && triesLeft > 0) {
            --triesLeft;
            trio.id =
                uuidOf(static_cast<std::uint32_t>(numbering->firstNew + seed % numbering->choices));
        }
    } while (std::ranges::any_of(m_versions, isUsed) || !m_givenIds.insert(trio.id.high).second);
    m_versions[Theirs].renaming[trio.in[Theirs]] = trio.id;
}

/// What both sides added under one id is one object. Under one number it is so only if it is equal.
void Merger::joinAdditions(const Objects& added, const std::vector<IdWorth>& worths) {
    const auto renumber = [&](Trio& trio) {
        giveUnusedId(trio);
        m_result.notes.push_back(concat(
            "Their new ", titleOf(level(Theirs), trio.in[Theirs]), " in ",
            nameOf(layerOf(trio, Theirs)), " has the number of one of ours. It is renumbered to ",
            numberOf(trio.id), ", ", trio.id.toString(), ", and their links to it follow."));
    };
    std::vector<std::pair<Trio*, Trio*>> pairs;
    Objects withoutId;
    for (const ObjectId id : added) {
        Trio& their = *trioOf(Theirs, id);
        if (worths[id] == IdWorth::None) {
            withoutId.push_back(id);
            continue;
        }
        const LayerId layer = m_layers[layerOf(their, Theirs)].in[Ours];
        Trio* our = trioOf(Ours, level(Ours).find(their.id, layer));
        if (our && !our->has(Base))
            pairs.emplace_back(our, &their);
        else if (our && worths[id] == IdWorth::Number &&
                 layerOf(*our, Ours) == layerOf(their, Theirs) && our->has(Theirs))
            renumber(their);
    }
    // Two that read the same differ after all if they link to two that do not.
    const auto areTwo = [&](const std::pair<Trio*, Trio*>& pair) {
        const Trio both{{pair.first->in[Ours], pair.second->in[Theirs], noObject}};
        if (worths[both.in[Theirs]] != IdWorth::Number ||
            (layerOf(both, Ours) == layerOf(both, Theirs) && !differ(both, Ours, Theirs)))
            return false;
        renumber(*pair.second);
        return true;
    };
    while (std::erase_if(pairs, areTwo) > 0) {
    }
    for (const auto& [our, their] : pairs) {
        if (our->has(Theirs))
            continue;
        our->in[Theirs] = std::exchange(their->in[Theirs], noObject);
        m_versions[Theirs].trios[our->in[Theirs]] = m_versions[Ours].trios[our->in[Ours]];
    }
    joinTwins(withoutId);
}

/// The same addition on both sides is made once, also where no id tells so.
void Merger::joinTwins(const Objects& added) {
    const auto keyOf = [&](const Trio& trio, Role side) {
        Value object = valueOf(trio, side);
        std::erase_if(object.children(), [](const Value& member) {
            return member.key() == "id" || isFormatNote(member.key());
        });
        return mixHash(layerOf(trio, side), object.hash());
    };
    std::unordered_multimap<std::size_t, Trio*> ours;
    for (std::size_t i = added.empty() ? 0 : m_trios.size(); i-- > 0;) {
        if (Trio& trio = m_trios[i]; trio.has(Ours) && !trio.has(Base) && !trio.has(Theirs))
            ours.emplace(keyOf(trio, Ours), &trio);
    }
    for (const ObjectId id : added) {
        Trio& their = *trioOf(Theirs, id);
        const auto twin = ours.empty() ? ours.end() : ours.find(keyOf(their, Theirs));
        if (twin == ours.end())
            continue;
        Trio& our = *twin->second;
        ours.erase(twin);
        our.in[Theirs] = std::exchange(their.in[Theirs], noObject);
        m_versions[Theirs].trios[id] = m_versions[Ours].trios[our.in[Ours]];
        if (our.id.isNull())
            our.id = their.id;
        else
            m_versions[Theirs].renaming[id] = our.id;
    }
}

} // namespace setpiece
