#include "core/compare/Projection.h"

#include "core/compare/Matching.h"
#include "core/edit/Transaction.h"
#include "core/formats/GameMedium.h"

#include <algorithm>

namespace setpiece {
namespace {

/// Of two game formats, the one that holds names is taken to hold more.
bool holdsLess(const GameMedium& target, const GameMedium* own) {
    if (!own)
        return true;
    if (&own->format != &target.format)
        return own->holdsNames() && !target.holdsNames();
    return !own->options.types && target.options.types && !target.format.templateFormat().empty();
}

std::optional<LayerFile> throughFormat(const Level& level, LayerId layer,
                                       const GameMedium& target) {
    const GameMedium* own = GameMedium::of(level.layer(layer));
    FormatOptions options = target.options;
    if (own && &own->format == &target.format)
        options.layout = own->options.layout;
    try {
        Exported written = target.format.write(level, layer, options, {});
        if (!written.failed() && (own != &target || !written.isWhole))
            return LayerFile::read(SharedText::of(
                target.format.read(SharedText::of(std::move(written.bytes)), options).text));
    } catch (const Error&) {
        // It is compared as it is.
    }
    return std::nullopt;
}

} // namespace

bool haveOneFormat(const Layer& a, const Layer& b) {
    return a.medium && b.medium ? a.medium->extension() == b.medium->extension()
                                : a.medium == b.medium;
}

std::pair<Layer, LayerFile> copyOfLayer(const Level& level, LayerId layer) {
    const Layer& own = level.layer(layer);
    return {Layer{own.path, own.draftName, own.medium}, level.snapshot(layer)};
}

Level copyOf(const Level& level) {
    std::vector<std::pair<Layer, LayerFile>> files;
    for (const LayerId layer : level.openLayers())
        files.push_back(copyOfLayer(level, layer));
    Level copy;
    copy.addLayers(std::move(files));
    return copy;
}

Projection::Projection(const Level& level, const Level& like, Extras extras)
    : m_original(level), m_layers(level.openLayers()) {
    const std::vector<LayerId> pairs = pairLayers(level, like);
    const std::vector<LayerId> models = like.openLayers();
    std::vector<std::pair<Layer, LayerFile>> files(m_layers.size());
    bool isAnyConverted = false;
    for (std::size_t i = 0; i < m_layers.size() && !models.empty(); ++i) {
        const Layer& own = level.layer(m_layers[i]);
        const LayerId paired = pairs[m_layers[i]];
        const Layer& other = like.layer(paired == noLayer ? models[0] : paired);
        const bool isRicher =
            other.medium && holdsLess(*GameMedium::of(other), GameMedium::of(own));
        if (!isRicher && (extras == Extras::Kept || !own.medium || haveOneFormat(own, other)))
            continue;
        const Layer& model = isRicher ? other : own;
        const GameMedium* target = GameMedium::of(model);
        if (std::optional<LayerFile> content = throughFormat(level, m_layers[i], *target)) {
            files[i].first = {own.path, concat(own.stem(), target->extension()), model.medium};
            files[i].second = std::move(*content);
            isAnyConverted = true;
        }
    }
    if (!isAnyConverted)
        return;
    for (std::size_t i = 0; i < files.size(); ++i) {
        if (!files[i].second.frame)
            files[i] = copyOfLayer(level, m_layers[i]);
    }
    Level converted;
    converted.addLayers(std::move(files));
    if (findOriginals(converted))
        m_converted = std::move(converted);
}

bool Projection::findOriginals(Level& converted) {
    m_objects = Matching(m_original, converted).ofAfter.partners;
    if (std::ranges::find(m_objects, noObject) != m_objects.end())
        return false;
    // An id that the conversion made up would differ as soon as its object is moved.
    Transaction edit(converted);
    for (const ObjectId id : converted.allObjects()) {
        const Uuid& own = converted.record(id).id;
        if (m_original.record(m_objects[id]).id.isNull() && !own.isNull() &&
            converted.referrers(own).empty())
            edit.edit(id, [](TextEditor& text) { text.remove({"id"}); });
    }
    edit.commit();
    return true;
}

} // namespace setpiece
