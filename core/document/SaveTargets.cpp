#include "core/document/SaveTargets.h"

#include <algorithm>

namespace setpiece {
namespace {

std::shared_ptr<Store> storeForNew(const Document& document, const Layer& layer) {
    const std::vector<LayerId> housed = document.housedLayers();
    const auto sibling = std::ranges::find_if(housed, [&](LayerId other) {
        const Medium* medium = document.level().layer(other).medium.get();
        return medium && layer.medium ? medium->extension() == layer.medium->extension()
                                      : medium == layer.medium.get();
    });
    return sibling == housed.end() ? nullptr : document.home(*sibling).place.store;
}

/// A game file holds world transforms and all that an instance inherits, and it may have to hold an
/// instance differently once something links to it.
bool followsOtherLayers(const Level& level, LayerId layer) {
    const auto isElsewhere = [&](ObjectId id) {
        return id != noObject && level.object(id).layer != layer;
    };
    const auto follows = [&](ObjectId id) {
        return isElsewhere(level.parent(id)) || isElsewhere(level.source(id)) ||
               (level.source(id) != noObject &&
                std::ranges::any_of(level.referrers(level.record(id).id), isElsewhere));
    };
    return level.layer(layer).medium && std::ranges::any_of(level.layer(layer).objects, follows);
}

} // namespace

std::vector<SaveTarget> pendingSaves(const Document& document) {
    const Level& level = document.level();
    const bool isModified = document.isModified();
    std::vector<SaveTarget> targets;
    for (LayerId id = 0; id < level.layerCount(); ++id) {
        const Layer& layer = level.layer(id);
        const Place& home = document.home(id).place;
        if (!layer.isOpen()) {
            if (document.isModified(id))
                targets.push_back({id, home});
        } else if (!home.store) {
            targets.push_back({id, {storeForNew(document, layer), std::string(layer.name())}});
        } else if (layer.isModified() || (isModified && followsOtherLayers(level, id))) {
            targets.push_back(
                {id, {home.store, std::string(layer.name())}, {}, layer.name() != home.member});
        }
    }
    return targets;
}

Obstacle obstacleTo(const Document& document, const SaveTarget& target,
                    std::span<const SaveTarget> all) {
    const Level& level = document.level();
    const Place& place = target.place;
    if (!place.store)
        return Obstacle::NoPlace;
    // What is removed goes to the trash.
    if (!level.layer(target.layer).isOpen() || place.member == "-")
        return Obstacle::None;
    const Home& home = document.home(target.layer);
    const bool staysHome =
        home.version.exists() && home.place.store && home.place.path() == place.path();
    const LayerId owner = staysHome ? target.layer : document.layerAt(place);
    const bool isTakenTwice = !staysHome && std::ranges::any_of(all, [&](const SaveTarget& other) {
        return other.layer < target.layer && other.place.store &&
               level.layer(other.layer).isOpen() && other.place.identity() == place.identity();
    });
    const auto leaving = std::ranges::find(all, owner, &SaveTarget::layer);
    const bool isVacated =
        leaving != all.end() && (leaving->leavesNothing || !level.layer(owner).isOpen());
    if (isTakenTwice || (owner != noLayer && owner != target.layer && !isVacated))
        return Obstacle::OtherLayer;
    const FileStamp stamp = place.store->stamp(place.member);
    if (!stamp.exists() || target.agreed == stamp)
        return Obstacle::None;
    if (owner == noLayer)
        return Obstacle::OtherFile;
    return owner == target.layer && document.disk(owner) == Document::Disk::Changed
               ? Obstacle::ChangedOnDisk
               : Obstacle::None;
}

Reopening Reopening::after(const Document& document, const SaveTarget& target) {
    const Store& store = *target.place.store;
    const std::string folder = store.identityOf({});
    const std::vector<std::string> paths = document.paths();
    if (std::ranges::find(paths, folder, canonicalPath) == paths.end())
        return {};
    const Place& old = document.home(target.layer).place;
    const bool wasHere = old.store && old.store->identityOf({}) == folder &&
                         old.identity() != target.place.identity();
    std::vector<Store::Member> members = store.list();
    members.push_back({target.place.member});
    if (wasHere && target.leavesNothing)
        std::erase_if(members,
                      [&](const Store::Member& member) { return member.name == old.member; });
    members = layersAmong(store, std::move(members));
    const auto opens = [&](const Place& place) {
        return std::ranges::find(members, place.member, &Store::Member::name) != members.end();
    };
    Reopening reopening{wasHere && opens(old)};
    for (const LayerId layer : document.level().openLayers()) {
        const Place& place = layer == target.layer ? target.place : document.home(layer).place;
        if (place.store && place.store->identityOf({}) == folder && !opens(place) &&
            (layer == target.layer || document.home(layer).version.exists()))
            reopening.leftOut.push_back(place.member);
    }
    return reopening;
}

} // namespace setpiece
