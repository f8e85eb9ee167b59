#include "core/versions/LevelCopy.h"

#include "core/compare/Merge.h"
#include "core/compare/Projection.h"
#include "core/compare/Wording.h"
#include "core/document/Archives.h"
#include "core/document/Companion.h"
#include "core/formats/GameMedium.h"
#include "core/storage/LoosePaths.h"

namespace setpiece {

LevelCopy LevelCopy::read(const std::string& path, const Preferences& preferences) {
    LevelCopy copy{Place::of(path)};
    LayerPlaces places;
    // An archive without layers still has members to compare.
    if (!copy.isWhole() || !archiveOf(copy.place) ||
        !layersAmong(*copy.place.store, copy.place.store->list()).empty())
        places = LayerPlaces::of({{path}});
    Document::Opening opening = copy.document->open(places, preferences);
    if (!opening.errors.empty())
        throw Error(opening.errors.front());
    refuseWhatIsNoLevel(copy.level());
    copy.warnings = std::move(opening.warnings);
    if (!copy.isWhole())
        return copy;
    for (Store::Member& member : copy.place.store->list())
        copy.others[folded(member.name)] = member;
    for (const Place& layer : places.layers) {
        copy.others.erase(folded(layer.member));
        copy.others.erase(folded(concat(layer.member, Companion::extension)));
    }
    return copy;
}

std::optional<SharedText> LevelCopy::bytesOf(const std::string& other) const {
    const auto member = others.find(other);
    if (member == others.end())
        return std::nullopt;
    if (!member->second.fault.empty())
        throw Error::inFile(place.store->pathOf(member->second.name), member->second.fault);
    return place.store->read(member->second.name);
}

Preferences preferencesLike(const Level& level, Preferences otherwise) {
    const GameMedium* usual = nullptr;
    std::size_t most = 0;
    for (const LayerId id : level.openLayers()) {
        const GameMedium* medium = GameMedium::of(level.layer(id));
        if (medium && medium->options.types && level.layer(id).objects.size() >= most) {
            usual = medium;
            most = level.layer(id).objects.size();
        }
    }
    if (usual) {
        otherwise.types = usual->options.types;
        otherwise.isInsistedOn = true;
    }
    return otherwise;
}

std::vector<MemberChange> changedMembers(const LevelCopy& before, const LevelCopy& after) {
    const auto areOneKind = [&] {
        if (archiveOf(before.place) || archiveOf(after.place))
            return archiveOf(before.place) && archiveOf(after.place);
        return haveOneFormat(before.level().layer(0), after.level().layer(0));
    };
    std::vector<MemberChange> changes;
    if (!before.isWhole() || !after.isWhole() || !areOneKind())
        return changes;
    for (const auto& [key, member] : after.others) {
        const auto old = before.others.find(key);
        if (old == before.others.end())
            changes.push_back({member.name, ObjectChange::Fate::Added});
        else if ((member.fault.empty() || old->second.fault.empty()) &&
                 before.bytesOf(key).value_or(SharedText()).view !=
                     after.bytesOf(key).value_or(SharedText()).view)
            changes.push_back({member.name, ObjectChange::Fate::Changed});
    }
    for (const auto& [key, member] : before.others) {
        if (!after.others.contains(key))
            changes.push_back({member.name, ObjectChange::Fate::Removed});
    }
    return changes;
}

std::string summaryOf(const std::vector<MemberChange>& changes) {
    std::string text;
    for (const MemberChange& change : changes)
        text += concat(printable(change.name), ": file ", wordFor(change.fate), '\n');
    return text;
}

} // namespace setpiece
