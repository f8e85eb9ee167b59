#include "core/compare/Matching.h"

#include "core/storage/LoosePaths.h"
#include "core/text/Parallel.h"

#include <algorithm>
#include <map>
#include <unordered_map>

namespace setpiece {
namespace {

std::size_t tokenOf(const Record& record) {
    return record.id.isNull() ? std::hash<std::string_view>()(record.item.body)
                              : mixHash(qHash(record.id), std::hash<std::string>()(record.type));
}

/// A renamed layer still holds most of what it did.
void pairRenamed(const Level& from, const Level& to, std::vector<LayerId>& pairs,
                 std::vector<LayerId>& spare) {
    std::unordered_map<std::size_t, LayerId> holders;
    for (const LayerId layer : from.openLayers()) {
        if (pairs[layer] != noLayer || spare.empty())
            continue;
        for (std::size_t i = 0, count = holders.empty() ? spare.size() : 0; i < count; ++i) {
            for (const ObjectId id : to.layer(spare[i]).objects)
                holders.emplace(tokenOf(to.record(id)), spare[i]);
        }
        std::map<LayerId, std::size_t> votes;
        for (const ObjectId id : from.layer(layer).objects) {
            if (const auto holder = holders.find(tokenOf(from.record(id))); holder != holders.end())
                ++votes[holder->second];
        }
        for (const auto& [other, count] : votes) {
            const std::size_t most =
                std::max(from.layer(layer).objects.size(), to.layer(other).objects.size());
            if (2 * count > most && std::erase(spare, other) > 0)
                pairs[layer] = other;
        }
    }
}

void matchIds(Matching& matching, const Level& before, const Level& after) {
    Matching::Half& first = matching.ofBefore;
    Matching::Half& second = matching.ofAfter;
    const Objects objects = before.allObjects();
    inParallel(objects.size(), 8192, [&](std::size_t begin, std::size_t end) {
        for (const ObjectId id : std::span(objects).subspan(begin, end - begin)) {
            const LayerId layer = first.layers[before.object(id).layer];
            if (first.worths[id] == IdWorth::None || layer == noLayer)
                continue;
            const ObjectId other = after.find(before.record(id).id, layer);
            if (other != noObject && after.object(other).layer == layer &&
                second.worths[other] != IdWorth::None) {
                first.partners[id] = other;
                second.partners[other] = id;
            }
        }
    });
    for (const ObjectId id : objects) {
        if (first.partners[id] != noObject || first.worths[id] == IdWorth::None)
            continue;
        for (const ObjectId other : after.holders(before.record(id).id)) {
            // Layers number their objects without a thought of each other.
            const bool isIt =
                second.worths[other] == IdWorth::Unique ||
                (second.worths[other] == IdWorth::Number && before.type(id) == after.type(other));
            if (isIt && second.partners[other] == noObject) {
                first.partners[id] = other;
                second.partners[other] = id;
                break;
            }
        }
    }
}

} // namespace

std::vector<LayerId> pairLayers(const Level& from, const Level& to) {
    std::vector<LayerId> pairs(from.layerCount(), noLayer);
    const std::vector<LayerId> layers = from.openLayers();
    std::vector<LayerId> spare = to.openLayers();
    if (layers.size() == 1 && spare.size() == 1) {
        pairs[layers[0]] = spare[0];
        return pairs;
    }
    for (const auto name : {&Layer::name, &Layer::stem}) {
        std::multimap<std::string, LayerId> named;
        for (const LayerId layer : spare)
            named.emplace(folded((to.layer(layer).*name)()), layer);
        for (const LayerId layer : layers) {
            const std::string wanted = folded((from.layer(layer).*name)());
            const auto same = named.lower_bound(wanted);
            if (pairs[layer] != noLayer || same == named.end() || same->first != wanted)
                continue;
            pairs[layer] = same->second;
            std::erase(spare, same->second);
            named.erase(same);
        }
    }
    pairRenamed(from, to, pairs, spare);
    return pairs;
}

Matching::Matching(const Level& before, const Level& after) {
    const IdOrigins origins{&before, &after};
    ofBefore = {Objects(before.idLimit(), noObject), pairLayers(before, after),
                origins.worthsIn(before)};
    ofAfter = {Objects(after.idLimit(), noObject),
               std::vector<LayerId>(after.layerCount(), noLayer), origins.worthsIn(after)};
    for (LayerId layer = 0; layer < ofBefore.layers.size(); ++layer) {
        if (ofBefore.layers[layer] != noLayer)
            ofAfter.layers[ofBefore.layers[layer]] = layer;
    }
    matchIds(*this, before, after);
    matchLookAlikes(*this, before, after);
}

bool Matching::isChance(const Level& before, const Level& after) const {
    const auto [fewer, more] = std::minmax({before.objectCount(), after.objectCount()});
    if (fewer == 0 || more == 1)
        return false;
    std::size_t ofOneType = 0;
    std::size_t certain = 0;
    for (const ObjectId id : before.allObjects()) {
        const ObjectId other = ofBefore.partners[id];
        if (other == noObject)
            continue;
        const bool keepsType = before.type(id) == after.type(other);
        ofOneType += keepsType && ofBefore.worths[id] != IdWorth::None ? 1 : 0;
        if ((ofBefore.worths[id] == IdWorth::Unique &&
             before.record(id).id == after.record(other).id) ||
            (keepsType && (glm::distance(before.position(id), after.position(other)) < 1e-2 ||
                           (!before.name(id).empty() && before.name(id) == after.name(other)))))
            ++certain;
        if (certain * 50 >= fewer)
            return false;
    }
    return ofOneType * 10 < fewer * 9;
}

} // namespace setpiece
