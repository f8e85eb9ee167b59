#include "core/document/Exporting.h"

#include "core/formats/GameMedium.h"
#include "core/model/EffectiveValues.h"
#include "core/storage/mods/Loading.h"

#include <algorithm>
#include <set>

namespace setpiece {
namespace {

/// The layers beside the open ones that are not open themselves.
Document unopenedNeighbours(const Document& document, std::vector<Error>& errors) {
    LayerPlaces places;
    std::set<std::string> seen;
    for (const LayerId layer : document.housedLayers())
        seen.insert(document.home(layer).place.identity());
    for (LayerId layer = 0; layer < document.level().layerCount(); ++layer) {
        const Place& home = document.home(layer).place;
        if (document.level().layer(layer).presence == Presence::Closed && home.store &&
            seen.insert(home.identity()).second)
            places.layers.push_back(home);
        if (!home.store || home.member == "-" || !seen.insert(home.store->identityOf({})).second)
            continue;
        try {
            for (const Store::Member& member : home.store->list()) {
                const bool isOfItsKind =
                    isHsonName(home.member) ? isHsonName(member.name) : isLayerName(member.name);
                if (isOfItsKind && seen.insert(home.store->identityOf(member.name)).second)
                    places.layers.push_back({home.store, member.name});
            }
        } catch (const Error& error) {
            errors.push_back(error);
        }
    }
    Document neighbours;
    std::ranges::move(neighbours.open(places, {.isInsistedOn = true}).errors,
                      std::back_inserter(errors));
    return neighbours;
}

Exported failure(const Error& error) {
    return {
        .notices = {{true,
                     noObject,
                     {},
                     error.file.empty() ? error.what() : concat(error.file, ": ", error.what())}}};
}

} // namespace

Orphans::Orphans(const Document& document) : m_level(document.level()) {
    std::vector<std::pair<ObjectId, Uuid>> wanted;
    for (const ObjectId id : m_level.allObjects()) {
        const Object& object = m_level.object(id);
        const Uuid& parent = m_level.provider(id, Property::ParentId).parentId;
        if (object.namedSource == noObject && !object.record->instanceOf.isNull())
            wanted.emplace_back(id, object.record->instanceOf);
        if (object.namedParent == noObject && !parent.isNull())
            wanted.emplace_back(id, parent);
    }
    if (wanted.empty())
        return;
    std::vector<Error> errors;
    const Document neighbours = unopenedNeighbours(document, errors);
    const Level& others = neighbours.level();
    std::map<std::string, Objects> byCause;
    for (const auto& [id, absent] : wanted) {
        if (const ObjectId found = others.find(absent); found != noObject)
            byCause[concat("is in ", others.layer(others.object(found).layer).name(),
                           ", which is not open. Open or convert the whole folder")]
                .push_back(id);
        else if (document.isIncomplete || !errors.empty())
            byCause["may be in a file that was not read"].push_back(id);
    }
    for (const auto& [cause, objects] : byCause) {
        for (const ObjectId id : withDescendants(m_level, withInstances(m_level, objects)))
            m_orphans.try_emplace(id, cause);
    }
}

std::optional<Notice> Orphans::refusal(LayerId layer, bool countsExcluded) const {
    for (const auto& [id, cause] : m_orphans) {
        if (m_level.object(id).layer == layer && (countsExcluded || !m_level.isExcluded(id)))
            return Notice{true,
                          id,
                          {},
                          concat(mention(m_level.label(id)), " depends on a parent or source that ",
                                 cause, ". This layer was not written.")};
    }
    return std::nullopt;
}

Export::Export(const Document& document, FormatOptions options, Strictness strictness)
    : m_document(document), m_options(std::move(options)), m_strictness(strictness),
      m_orphans(document) {}

Exported Export::convert(LayerId layer, const std::string& target) const {
    const Level& level = m_document.level();
    const GameFormat* format = gameFormatOf(target);
    const GameMedium* medium = GameMedium::of(level.layer(layer));
    try {
        if (resolvesRelatives(level, layer, target, m_strictness)) {
            if (std::optional<Notice> refusal = m_orphans.refusal(layer, !format))
                return {.notices = {std::move(*refusal)}};
        }
        if (!medium || &medium->format != format)
            return convertLayer(level, layer, target, m_options, m_strictness);
        // Its parameters have the names of the template that it was read with.
        return format->write(level, layer, {medium->options.types, m_options.layout},
                             m_document.home(layer).bytes.view);
    } catch (const Error& error) {
        return failure(error);
    }
}

Exported Export::write(LayerId layer, const std::string& target) const {
    Exported result = convert(layer, target);
    try {
        if (!result.failed())
            writeExported(target, result.bytes);
    } catch (const Error& error) {
        result.notices.push_back(failure(error).notices[0]);
    }
    return result;
}

void writeExported(const std::string& path, std::string_view bytes) {
    if (gameFormatOf(path))
        refuseGameFile(path);
    replaceFile(path, bytes);
}

bool holdsOthersWork(const std::string& path, const Fingerprint& lastWritten) {
    try {
        return FileStamp::of(path).exists() && Fingerprint(readFile(path)) != lastWritten;
    } catch (const Error&) {
        return true;
    }
}

} // namespace setpiece
