#include "core/document/Reloading.h"

#include "core/compare/Merge.h"
#include "core/document/Reconciling.h"
#include "core/edit/Structure.h"
#include "core/formats/GameMedium.h"
#include "core/types/Template.h"

#include <QSet>

#include <algorithm>

namespace setpiece {
namespace {

/// Objects that are saved in other layers, each with that layer.
using Arrivals = std::vector<std::pair<ObjectId, LayerId>>;

Arrivals arrivalsIn(const Document& document, LayerId layer) {
    Arrivals arrivals;
    for (const ObjectId id : document.level().layer(layer).objects) {
        if (const LayerId from = document.savedIn(id); from != layer && from != noLayer)
            arrivals.emplace_back(id, from);
    }
    return arrivals;
}

/// Drops the records of objects that are in another layer now, unless the two differ: then one of
/// them has been edited, and both stay.
bool dropDeparted(LayerFile& content, const Document& document, LayerId layer) {
    const Level& level = document.level();
    std::unordered_multimap<std::size_t, Value> departed;
    for (const LayerId other : level.openLayers()) {
        for (const auto& [id, from] : arrivalsIn(document, other)) {
            if (from != layer)
                continue;
            Value object = level.record(id).parse().toValue();
            departed.emplace(object.hash(), std::move(object));
        }
    }
    return !departed.empty() && std::erase_if(content.records, [&](const RecordPtr& record) {
                                    const Value object = record->parse().toValue();
                                    const auto same = departed.find(object.hash());
                                    if (same == departed.end() || same->second != object)
                                        return false;
                                    departed.erase(same);
                                    return true;
                                }) > 0;
}

} // namespace

bool hasText(const Level& level, LayerId layer, const LayerFile& content) {
    const auto isAlike = [&](ObjectId id, const RecordPtr& record) {
        return level.object(id).record == record || level.record(id).item.body == record->item.body;
    };
    return std::ranges::equal(level.layer(layer).objects, content.records, isAlike) &&
           level.snapshot(layer).bytes() == content.bytes();
}

std::vector<LayerId> Reload::layers() const {
    std::vector<LayerId> layers;
    std::ranges::transform(m_layers, std::back_inserter(layers), &Entry::layer);
    return layers;
}

void Reload::apply(Transaction& edit, const Document& document) {
    const Level& level = edit.level();
    for (Entry& entry : m_layers) {
        LayerFile content = std::move(entry.version.content);
        const bool wasEmpty = content.records.empty();
        entry.lacksDeparted = dropDeparted(content, document, entry.layer);
        const Arrivals arrivals = arrivalsIn(document, entry.layer);
        QSet<Uuid> onDisk;
        for (std::size_t i = 0; !arrivals.empty() && i < content.records.size(); ++i)
            onDisk.insert(content.records[i]->id);
        onDisk.remove(Uuid());
        std::vector<LayerId> origins;
        for (const auto& [id, from] : arrivals) {
            if (!onDisk.contains(level.record(id).id)) {
                content.records.push_back(level.object(id).record);
                origins.push_back(from);
            }
        }
        if (!origins.empty() && wasEmpty)
            content.frame = content.frame->readyForObjects();
        replaceLayer(edit, entry.layer, content);
        edit.flush();
        const auto arrived = std::span(level.layer(entry.layer).objects).last(origins.size());
        for (std::size_t i = 0; i < origins.size(); ++i)
            entry.arrivals.emplace_back(arrived[i], origins[i]);
    }
}

void Reload::record(Document& document) const {
    for (const Entry& entry : m_layers) {
        document.settle(entry.layer, entry.version.home, entry.version.layer.medium);
        if (entry.lacksDeparted || !entry.arrivals.empty())
            document.unsettle(entry.layer, entry.arrivals);
    }
}

DiskMerge::DiskMerge(const Document& document, const LayerFiles& saved,
                     std::vector<std::pair<LayerId, ReadLayer>> versions)
    : m_versions(std::move(versions)) {
    std::vector<std::pair<Layer, LayerFile>> before;
    std::vector<std::pair<Layer, LayerFile>> now;
    for (const auto& [id, content] : saved) {
        const Layer& layer = document.level().layer(id);
        if (!layer.isOpen())
            continue;
        const auto version =
            std::ranges::find(m_versions, id, &std::pair<LayerId, ReadLayer>::first);
        before.emplace_back(Layer{layer.path, layer.draftName, layer.medium}, *content);
        now.emplace_back(before.back().first,
                         version == m_versions.end() ? *content : version->second.content);
    }
    base.addLayers(std::move(before));
    theirs.addLayers(std::move(now));
    refuseWhatIsNoLevel(theirs);
}

void DiskMerge::record(Document& document) const {
    for (const auto& [layer, version] : m_versions) {
        const Arrivals arrivals = arrivalsIn(document, layer);
        document.settle(layer, version.home, version.layer.medium);
        if (!hasText(document.level(), layer, version.content))
            document.unsettle(layer, arrivals);
    }
}

void Addition::apply(Transaction& edit) {
    edit.allowCycles();
    m_layers.clear();
    for (const ReadLayer& read : m_read)
        m_layers.push_back(edit.addLayer(read.layer, read.content));
}

void Addition::record(Document& document) const {
    for (std::size_t i = 0; i < m_layers.size(); ++i)
        document.settle(m_layers[i], m_read[i].home, m_read[i].layer.medium);
}

Retyping::Retyping(const Document& document, const std::shared_ptr<const Template>& types) {
    const Level& level = document.level();
    Preferences preferences{types, true};
    for (const LayerId layer : level.openLayers()) {
        const GameMedium* medium = GameMedium::of(level.layer(layer));
        if (!medium || medium->format.templateFormat().empty() || medium->options.types == types ||
            (types && types->format != medium->format.templateFormat()))
            continue;
        m_layers.push_back({layer, {types, medium->options.layout}, document.isModified(layer)});
        if (medium->options.types) {
            m_outdatesHistory = true;
            preferences.others.push_back(medium->options.types->path);
        }
    }
    TemplateChoice choice(preferences);
    const auto isStored = [&](const Entry& entry) {
        return !document.home(entry.layer).bytes.view.empty();
    };
    for (const Entry& entry : m_layers) {
        if (isStored(entry))
            choice.weigh(entry.layer, GameMedium::of(level.layer(entry.layer))->format,
                         document.home(entry.layer).bytes);
    }
    for (Entry& entry : m_layers) {
        if (isStored(entry))
            entry.options = choice.optionsFor(entry.layer);
        if (const std::string warning = choice.warningFor(entry.layer); !warning.empty())
            warnings.push_back(Error::inFile(level.layer(entry.layer).path, warning));
    }
}

void Retyping::apply(Transaction& edit) const {
    for (const Entry& entry : m_layers) {
        const GameMedium& medium = *GameMedium::of(edit.level().layer(entry.layer));
        reinterpret(edit, entry.layer, medium.format, medium.options, entry.options);
    }
}

void Retyping::record(Document& document) const {
    Level& level = document.level();
    for (const Entry& entry : m_layers) {
        const Layer& layer = level.layer(entry.layer);
        level.setFile(entry.layer, std::string(layer.path),
                      std::make_shared<GameMedium>(GameMedium::of(layer)->format, entry.options));
        if (!entry.wasModified)
            level.markSaved(entry.layer, layer.revision);
    }
}

} // namespace setpiece
