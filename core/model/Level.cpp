#include "core/model/Level.h"

#include "core/model/Graph.h"

#include <algorithm>
#include <map>
#include <unordered_map>

namespace setpiece {
namespace {

template <class T>
void sortUnique(std::vector<T>& items) {
    if (!std::ranges::is_sorted(items))
        std::ranges::sort(items);
    items.erase(std::unique(items.begin(), items.end()), items.end());
}

bool sameDialect(const Record& a, const Record& b) {
    return a.hjson.what == b.hjson.what && a.hjson.offset == b.hjson.offset &&
           a.item.lead.data() == b.item.lead.data();
}

/// Whether the object is strict JSON wherever it stands in its list.
bool isPlain(const Record& record, const ListStyle& list) {
    const Item& item = record.item;
    return list.commas && !list.trailingComma && !record.hjson.what && !item.leadHasComment &&
           !item.quoteless && item.wasLast == (item.comma < 0) &&
           item.trail.find_first_of("#/") == std::string_view::npos;
}

/// Whether adding or removing the object in `row` can change where the layer first uses Hjson.
bool bearsOnDialect(const Level& level, const Layer& layer, std::size_t row) {
    const auto isPlainAt = [&](std::size_t place) {
        return isPlain(level.record(layer.objects[place]), layer.frame->list);
    };
    return !isPlainAt(row) || (row > 0 && !isPlainAt(row - 1));
}

} // namespace

void Report::merge(const Report& other) {
    if (objects != other.objects) {
        objects.insert(objects.end(), other.objects.begin(), other.objects.end());
        sortUnique(objects);
    }
    layers.insert(layers.end(), other.layers.begin(), other.layers.end());
    sortUnique(layers);
    structural |= other.structural;
    madeCycle |= other.madeCycle;
}

std::string_view Layer::stem() const {
    for (const std::string_view extension :
         {medium ? medium->extension() : ".hson", std::string_view(".hjson")}) {
        if (hasExtension(name(), extension))
            return name().substr(0, name().size() - extension.size());
    }
    return name();
}

struct Level::Edit {
    Change inverse;
    Report report;
    std::vector<bool> touched;
};

Level::Level() : m_graph(std::make_unique<Graph>()) {}
Level::Level(Level&&) noexcept = default;
Level& Level::operator=(Level&&) noexcept = default;
Level::~Level() = default;

LayerId Level::createLayer(Layer layer) {
    layer.presence = layer.path.empty() ? Presence::Deleted : Presence::Closed;
    m_layers.push_back(std::move(layer));
    m_starts.emplace_back();
    return static_cast<LayerId>(m_layers.size() - 1);
}

Report Level::addLayers(std::vector<std::pair<Layer, LayerFile>> files) {
    std::size_t total = m_objects.size();
    for (const auto& file : files)
        total += file.second.records.size();
    // Room to spare, so that the first object added does not move all the others.
    m_objects.reserve(total + total / 8);
    m_graph->reserve(total);
    Report report;
    report.structural = true;
    for (auto& entry : files) {
        const LayerId id = createLayer(std::move(entry.first));
        LayerFile& file = entry.second;
        Layer& layer = m_layers[id];
        layer.frame = file.frame;
        layer.presence = Presence::Open;
        layer.revision = layer.savedRevision = ++m_lastRevision;
        for (RecordPtr& record : file.records) {
            Object& object = m_objects.emplace_back();
            object.record = std::move(record);
            object.layer = id;
            object.row = static_cast<std::uint32_t>(layer.objects.size());
            layer.objects.push_back(idLimit() - 1);
            m_graph->exchange(idLimit() - 1, nullptr, object.record.get());
        }
        report.layers.push_back(id);
    }
    m_graph->resolve(m_objects, report);
    return report;
}

void Level::touch(LayerId layer, Edit& edit) {
    if (edit.touched[layer])
        return;
    edit.touched[layer] = true;
    Layer& state = m_layers[layer];
    edit.inverse.layers.push_back({layer, state.frame, state.presence, state.revision});
    state.revision = ++m_lastRevision;
}

void Level::renumber(LayerId layer, std::size_t firstRow) {
    const Objects& objects = m_layers[layer].objects;
    for (std::size_t row = firstRow; row < objects.size(); ++row)
        m_objects[objects[row]].row = static_cast<std::uint32_t>(row);
    m_starts[layer].clear();
}

void Level::removeObjects(const Objects& removals, Edit& edit) {
    std::map<LayerId, std::vector<std::size_t>> leaving;
    for (const ObjectId id : removals)
        leaving[m_objects[id].layer].push_back(m_objects[id].row);

    auto& restored = edit.inverse.insertions;
    restored.reserve(removals.size());
    for (auto& entry : leaving) {
        const LayerId layer = entry.first;
        std::vector<std::size_t>& rows = entry.second;
        touch(layer, edit);
        sortUnique(rows);
        if (std::ranges::any_of(
                rows, [&](std::size_t row) { return bearsOnDialect(*this, m_layers[layer], row); }))
            edit.report.layers.push_back(layer);

        Objects& objects = m_layers[layer].objects;
        const auto at = [&](std::size_t row) { return objects.begin() + std::ptrdiff_t(row); };
        auto kept = at(rows.front());
        std::size_t anchored = restored.size();
        for (std::size_t i = 0; i < rows.size(); ++i) {
            const ObjectId id = objects[rows[i]];
            m_graph->exchange(id, m_objects[id].record.get(), nullptr);
            restored.push_back({id, layer, noObject, std::move(m_objects[id].record)});
            const auto staying = at(rows[i] + 1);
            const auto end = i + 1 < rows.size() ? at(rows[i + 1]) : objects.end();
            for (; staying != end && anchored < restored.size(); ++anchored)
                restored[anchored].before = *staying;
            kept = std::copy(staying, end, kept);
        }
        objects.erase(kept, objects.end());
        renumber(layer, rows.front());
    }
}

void Level::insertObjects(LargeVector<Change::Insertion>& insertions, Edit& edit) {
    struct Arrival {
        std::size_t row;
        ObjectId object;
    };
    std::unordered_map<LayerId, std::vector<Arrival>> arrivals;
    for (Change::Insertion& insertion : insertions) {
        if (insertion.object >= m_objects.size())
            m_objects.resize(insertion.object + std::size_t{1});
        const std::size_t row = insertion.before == noObject
                                    ? m_layers[insertion.layer].objects.size()
                                    : m_objects[insertion.before].row;
        arrivals[insertion.layer].push_back({row, insertion.object});
        Object& object = m_objects[insertion.object];
        object.record = std::move(insertion.record);
        object.layer = insertion.layer;
        m_graph->exchange(insertion.object, nullptr, object.record.get());
        edit.inverse.removals.push_back(insertion.object);
    }
    for (auto& [layer, arriving] : arrivals) {
        touch(layer, edit);
        if (!std::ranges::is_sorted(arriving, {}, &Arrival::row))
            std::ranges::stable_sort(arriving, {}, &Arrival::row);
        Objects& objects = m_layers[layer].objects;
        const auto at = [&](std::size_t row) { return objects.begin() + std::ptrdiff_t(row); };
        std::size_t end = objects.size();
        objects.resize(end + arriving.size());
        for (std::size_t i = arriving.size(); i-- > 0;) {
            const std::size_t row = arriving[i].row;
            std::copy_backward(at(row), at(end), at(end + i + 1));
            objects[row + i] = arriving[i].object;
            end = row;
        }
        renumber(layer, end);
        if (std::ranges::any_of(arriving, [&, &state = m_layers[layer]](const Arrival& arrival) {
                return bearsOnDialect(*this, state, m_objects[arrival.object].row);
            }))
            edit.report.layers.push_back(layer);
    }
}

void Level::replaceRecords(LargeVector<Change::Replacement>& replacements, Edit& edit) {
    constexpr std::size_t worthComparing = 100;
    for (Change::Replacement& replacement : replacements) {
        Object& object = m_objects[replacement.object];
        touch(object.layer, edit);
        const Record& before = *object.record;
        const Record& after = *replacement.record;
        if (!sameDialect(before, after))
            edit.report.layers.push_back(object.layer);
        const auto extent = [](const Record& record) {
            const Item& item = record.item;
            return std::array{TextPosition().after(item.lead), TextPosition().after(item.body),
                              TextPosition().after(item.trail)};
        };
        if (replacements.size() > worthComparing || extent(before) != extent(after))
            m_starts[object.layer].clear();
        m_graph->exchange(replacement.object, &before, &after);
        std::swap(object.record, replacement.record);
    }
    edit.inverse.replacements = std::move(replacements);
}

Report Level::apply(Change& change) {
    Edit edit;
    edit.touched.resize(m_layers.size());
    edit.report.structural = !change.removals.empty() || !change.insertions.empty();
    removeObjects(change.removals, edit);
    insertObjects(change.insertions, edit);
    replaceRecords(change.replacements, edit);
    for (const Change::LayerState& state : change.layers) {
        touch(state.layer, edit);
        Layer& layer = m_layers[state.layer];
        if (layer.frame != state.frame || layer.presence != state.presence || !state.name.empty()) {
            edit.report.layers.push_back(state.layer);
            m_starts[state.layer].clear();
        }
        edit.report.structural |= layer.presence != state.presence;
        layer.frame = state.frame;
        layer.presence = state.presence;
        if (!state.name.empty()) {
            std::ranges::find(edit.inverse.layers, state.layer, &Change::LayerState::layer)->name =
                layer.name();
            layer.draftName = state.name;
        }
        if (state.revision != 0)
            layer.revision = state.revision;
    }
    sortUnique(edit.report.layers);
    m_graph->resolve(m_objects, edit.report);
    m_lastLocated = {};
    change = std::move(edit.inverse);
    return std::move(edit.report);
}

void Level::setFile(LayerId layer, const std::string& path, std::shared_ptr<const Medium> medium) {
    Layer& state = m_layers[layer];
    if (std::exchange(state.path, path) != path)
        state.draftName.clear();
    state.medium = std::move(medium);
}

std::vector<LayerId> Level::openLayers() const {
    std::vector<LayerId> open;
    for (LayerId layer = 0; layer < m_layers.size(); ++layer) {
        if (m_layers[layer].isOpen())
            open.push_back(layer);
    }
    return open;
}

Objects Level::allObjects() const {
    Objects all;
    for (const Layer& layer : m_layers)
        all.insert(all.end(), layer.objects.begin(), layer.objects.end());
    return all;
}

std::size_t Level::objectCount() const {
    std::size_t count = 0;
    for (const Layer& layer : m_layers)
        count += layer.objects.size();
    return count;
}

void Level::sortInFileOrder(Objects& objects) const {
    const auto place = [this](ObjectId id) {
        return std::pair(m_objects[id].layer, m_objects[id].row);
    };
    if (!std::ranges::is_sorted(objects, {}, place))
        std::ranges::sort(objects, {}, place);
}

Transform Level::local(ObjectId id) const {
    return effectiveTransform(m_objects, id);
}

std::string_view Level::label(ObjectId id) const {
    if (!name(id).empty())
        return name(id);
    return type(id).empty() ? std::string_view("(no type)") : type(id);
}

ObjectId Level::find(const Uuid& id, LayerId from) const {
    return m_graph->find(m_objects, id, from);
}

std::span<const ObjectId> Level::holders(const Uuid& id) const {
    return m_graph->holders().at(id);
}

std::span<const ObjectId> Level::referrers(const Uuid& id) const {
    return m_graph->referrers().at(id);
}

const NameIndex& Level::names() const {
    return m_graph->names(m_objects);
}

} // namespace setpiece
