#include "core/document/Document.h"

#include "core/document/Companion.h"
#include "core/formats/GameMedium.h"

#include <algorithm>
#include <set>

namespace setpiece {
namespace {

/// An unreadable companion counts as none, as it does on opening.
Fingerprint companionOf(const Place& place, const Fingerprint& game) {
    try {
        const Companion companion(place);
        if (const Companion::Entry* entry = companion.find(place, game))
            return Fingerprint(entry->text);
    } catch (const Error&) {
        // Saving reports it, if it is in the way.
    }
    return {};
}

bool holdsTheSame(const Place& place, const FileStamp& now, const Version& known) {
    if (now == known.stamp)
        return true;
    // The first recovery files have only a stamp.
    if (known.content.text().empty())
        return now.size == known.stamp.size && now.modified == known.stamp.modified;
    return Fingerprint(place.store->read(place.member)) == known.content;
}

} // namespace

Document::Opening Document::open(const LayerPlaces& places, const Preferences& preferences,
                                 const Progress& progress) {
    ReadLayers read = readLayers(places.layers, preferences, progress);
    const std::shared_ptr<const Template> found = read.usualTemplate();
    Opening opening{places.errors, std::move(read.warnings), found ? found : preferences.types};
    std::ranges::move(read.errors, std::back_inserter(opening.errors));
    isIncomplete |= !opening.errors.empty();
    stores.insert(stores.end(), places.stores.begin(), places.stores.end());
    add(std::move(read.layers));
    return opening;
}

void Document::add(std::vector<ReadLayer> layers) {
    std::vector<std::pair<Layer, LayerFile>> files;
    m_homes.resize(m_level.layerCount());
    for (ReadLayer& read : layers) {
        files.emplace_back(std::move(read.layer), std::move(read.content));
        m_homes.push_back(std::move(read.home));
    }
    m_savedIn.resize(m_level.idLimit(), noLayer);
    const auto first = static_cast<LayerId>(m_level.layerCount());
    m_level.addLayers(std::move(files));
    for (LayerId layer = first; layer < m_level.layerCount(); ++layer)
        m_savedIn.insert(m_savedIn.end(), m_level.layer(layer).objects.size(), layer);
}

const Home& Document::home(LayerId layer) const {
    static const Home none;
    return layer < m_homes.size() ? m_homes[layer] : none;
}

bool Document::isModified(LayerId layer) const {
    const Layer& state = m_level.layer(layer);
    return state.isOpen() ? state.isModified()
                          : state.presence == Presence::Deleted && home(layer).version.exists();
}

bool Document::isModified() const {
    for (LayerId layer = 0; layer < m_level.layerCount(); ++layer) {
        if (isModified(layer))
            return true;
    }
    return false;
}

std::vector<LayerId> Document::housedLayers() const {
    std::vector<LayerId> layers;
    for (LayerId layer = 0; layer < m_homes.size(); ++layer) {
        if (m_homes[layer].place.store && (m_level.layer(layer).isOpen() || isModified(layer)))
            layers.push_back(layer);
    }
    return layers;
}

LayerId Document::layerAt(const Place& place) const {
    const std::string wanted = place.identity();
    LayerId found = noLayer;
    for (const LayerId layer : housedLayers()) {
        // A layer whose file is gone may have given up its name.
        if (m_homes[layer].place.identity() == wanted &&
            (found == noLayer || m_homes[layer].version.exists()))
            found = layer;
    }
    return found;
}

bool Document::opensAsWhole(const Store& store) const {
    const std::string folder = store.identityOf({});
    std::set<std::string> listed;
    try {
        for (const Store::Member& member : layersAmong(store, store.list()))
            listed.insert(store.identityOf(member.name));
    } catch (const Error&) {
        return false;
    }
    std::size_t ours = 0;
    for (const LayerId layer : housedLayers()) {
        const Home& held = m_homes[layer];
        if (held.place.store->identityOf({}) != folder)
            continue;
        ++ours;
        if (listed.erase(held.place.identity()) == 0 && held.version.exists())
            return false;
    }
    if (std::ranges::find(stores, folder, &Place::identity) == stores.end())
        return ours > 1 && listed.empty();
    // What others have put there since belongs to it, but not what the user has taken out.
    const auto isListed = [&](const Home& held) {
        return held.place.store && listed.contains(held.place.identity());
    };
    return std::ranges::none_of(m_homes, isListed) &&
           std::ranges::none_of(m_leftBehind,
                                [&](const auto& left) { return listed.contains(left); });
}

std::vector<std::string> Document::paths() const {
    std::vector<std::string> paths;
    std::map<std::string, bool> wholes;
    for (const LayerId layer : housedLayers()) {
        const Place& place = m_homes[layer].place;
        const auto [whole, isNew] = wholes.try_emplace(place.store->identityOf({}));
        if (isNew)
            whole->second = opensAsWhole(*place.store);
        std::string folder = place.store->path();
        if (folder.size() > 1 && folder.ends_with('/') && !folder.ends_with(":/"))
            folder.pop_back();
        if (!whole->second)
            paths.push_back(place.path());
        else if (isNew)
            paths.push_back(folder);
    }
    return paths;
}

std::vector<std::string> Document::pathsOf(const LayerPlaces& places) {
    Document outline;
    outline.stores = places.stores;
    std::vector<ReadLayer> layers;
    for (const Place& place : places.layers)
        layers.push_back({{}, {place, {.stamp = {0}}}});
    outline.add(std::move(layers));
    return outline.paths();
}

Document::Disk Document::disk(LayerId layer) const {
    return home(layer).place.store ? disk(m_homes[layer], m_level.layer(layer).medium != nullptr)
                                   : Disk::Same;
}

Document::Disk Document::disk(Home& home, bool isGameFile) {
    const Place& place = home.place;
    Version& known = home.version;
    try {
        const FileStamp stamp = place.store->stamp(place.member);
        if (!stamp.exists())
            return known.exists() ? Disk::Gone : Disk::Same;
        if (!holdsTheSame(place, stamp, known))
            return Disk::Changed;
        known.stamp = stamp;
    } catch (const Error&) {
        return Disk::Changed;
    }
    if (!isGameFile)
        return Disk::Same;
    const FileStamp stamp = FileStamp::of(Companion::pathFor(place));
    if (stamp != known.companionStamp && companionOf(place, known.content) != known.companion)
        return Disk::Changed;
    known.companionStamp = stamp;
    return Disk::Same;
}

TextPosition Document::locate(LayerId layer, ObjectId id, const ValuePath& path,
                              std::optional<std::size_t> offset) const {
    if (const GameMedium* medium = GameMedium::of(m_level.layer(layer))) {
        if (id == noObject || home(layer).bytes.view.empty())
            return {};
        const auto [locator, isNew] = m_locators.try_emplace(layer);
        if (isNew)
            locator->second = medium->format.locator(home(layer).bytes);
        return locator->second ? locator->second(m_level.record(id).id, path) : TextPosition();
    }
    if (!offset && !path.empty()) {
        const SyntaxTree tree =
            id == noObject ? m_level.layer(layer).frame->tree : m_level.record(id).parse();
        if (const Node culprit = tree.root().at(path))
            offset = culprit.token().keyBegin;
    }
    return m_level.locate(layer, id, offset.value_or(0));
}

void Document::settle(LayerId layer, Home home, std::shared_ptr<const Medium> medium,
                      const Layer& saved) {
    m_homes.resize(m_level.layerCount());
    if (const Place& old = m_homes[layer].place; old.store && old.path() != home.place.path())
        m_leftBehind.push_back(old.identity());
    const Layer& now = m_level.layer(layer);
    const std::string laterName(now.name() == saved.name() ? "" : now.name());
    m_level.setFile(layer, home.place.store ? home.place.path() : "", std::move(medium));
    m_level.markSaved(layer, saved.revision);
    // The file is yet to get the layer's name.
    if (home.place.store && !now.draftName.empty() && now.draftName != home.place.member &&
        laterName.empty())
        m_level.markDiverged(layer);
    if (!laterName.empty())
        m_level.setDraftName(layer, laterName);
    m_homes[layer] = std::move(home);
    m_locators.erase(layer);
    m_savedIn.resize(m_level.idLimit(), noLayer);
    for (const ObjectId id : saved.objects)
        m_savedIn[id] = layer;
}

void Document::unsettle(LayerId layer, std::span<const std::pair<ObjectId, LayerId>> arrivals) {
    m_level.markDiverged(layer);
    for (const auto& [id, from] : arrivals)
        m_savedIn[id] = from;
}

void Document::rehouse(const Store& from, const std::shared_ptr<Store>& to) {
    for (LayerId layer = 0; layer < m_homes.size(); ++layer) {
        if (Place& place = m_homes[layer].place; place.store.get() == &from) {
            place.store = to;
            m_level.setFile(layer, place.path(), m_level.layer(layer).medium);
        }
    }
    for (Place& whole : stores)
        whole.store = whole.store.get() == &from ? to : whole.store;
}

void Document::noteGone(LayerId layer) {
    m_homes[layer].version = {};
    m_level.markDiverged(layer);
}

} // namespace setpiece
