#include "core/edit/Transaction.h"

#include "core/text/Parser.h"

#include <algorithm>

namespace setpiece {
namespace {

bool nestsDeeperThan(Node value, int levels) {
    if (!value.isContainer() || std::cmp_less_equal(value.token().span, levels))
        return false;
    for (const Node child : value) {
        if (nestsDeeperThan(child, levels - 1))
            return true;
    }
    return levels < 1;
}

} // namespace

Report Step::toggle(Level& level) {
    std::ranges::reverse(changes);
    Report report;
    for (Change& change : changes) {
        if (&change == changes.data())
            report = level.apply(change);
        else
            report.merge(level.apply(change));
    }
    return report;
}

TextEditor editorFor(const Record& record, const Frame& frame) {
    if (record.oddities.notAnObject)
        throw Error("This entry of \"objects\" is not an object. It can only be deleted.");
    TextEditor editor(record.item.body, frame.style, frame.objectIndent, record.column);
    editor.setKeyOrder(propertyKeys);
    return editor;
}

Transaction::~Transaction() {
    m_step.toggle(m_level);
}

const Transaction::Pending* Transaction::findPending(ObjectId id) const {
    const std::uint32_t place = m_pendingIndex.at(id);
    return place == 0 ? nullptr : &m_pending[place - 1];
}

Transaction::Pending& Transaction::pending(ObjectId id) {
    std::uint32_t& place = m_pendingIndex[id];
    if (place == 0) {
        m_pending.push_back({id, nullptr, m_level.exists(id) ? m_level.object(id).layer : noLayer});
        place = static_cast<std::uint32_t>(m_pending.size());
    }
    return m_pending[place - 1];
}

const Record& Transaction::record(ObjectId id) const {
    const Pending* edited = findPending(id);
    return edited && edited->record ? *edited->record : m_level.record(id);
}

const Frame& Transaction::frame(LayerId layer) const {
    const auto state = std::ranges::find(m_layers, layer, &Change::LayerState::layer);
    return *(state == m_layers.end() ? m_level.layer(layer).frame : state->frame);
}

Change::LayerState& Transaction::layerState(LayerId layer) {
    const auto state = std::ranges::find(m_layers, layer, &Change::LayerState::layer);
    if (state != m_layers.end())
        return *state;
    const Layer& now = m_level.layer(layer);
    return m_layers.emplace_back(Change::LayerState{layer, now.frame, now.presence});
}

void Transaction::edit(ObjectId id, const std::function<void(TextEditor&)>& work) {
    const Pending* edited = findPending(id);
    const Record& current = record(id);
    TextEditor editor =
        editorFor(current, frame(edited ? edited->layer : m_level.object(id).layer));
    work(editor);
    // The root and its list of objects are two levels that the editor does not see.
    if (nestsDeeperThan(editor.root(), maxNesting - 2))
        throw Error(tooDeepMessage());
    if (editor.text() != current.item.body)
        replace(id, current.withBody(editor.tree()));
}

void Transaction::editFrame(LayerId layer, const std::function<void(TextEditor&)>& work) {
    const Frame& current = frame(layer);
    TextStyle style = current.style;
    style.oneLine = current.tree.text.view.find('\n') == std::string_view::npos && style.oneLine;
    TextEditor editor(current.tree.text.view, style);
    editor.setKeyOrder(rootKeys);
    work(editor);
    if (editor.text() != current.tree.text.view)
        replaceFrame(layer, current.withText(editor.text()));
}

void Transaction::replace(ObjectId id, RecordPtr record) {
    pending(id).record = std::move(record);
}

void Transaction::replaceFrame(LayerId layer, FramePtr frame) {
    layerState(layer).frame = std::move(frame);
    m_prepared.push_back(layer);
}

void Transaction::prepareForObjects(LayerId layer) {
    if (!m_level.layer(layer).objects.empty())
        return;
    if (std::ranges::find(m_prepared, layer) == m_prepared.end() ||
        !frame(layer).root().find("objects").is(Kind::Array))
        replaceFrame(layer, frame(layer).readyForObjects());
}

ObjectId Transaction::add(LayerId layer, RecordPtr record, ObjectId before) {
    prepareForObjects(layer);
    const ObjectId id = m_nextId++;
    pending(id) = {id, std::move(record), layer, before, true};
    return id;
}

void Transaction::move(ObjectId id, LayerId layer, ObjectId before) {
    prepareForObjects(layer);
    Pending& entry = pending(id);
    entry = {id, entry.record ? entry.record : m_level.object(id).record, layer, before, true};
}

void Transaction::remove(ObjectId id) {
    pending(id).record = nullptr;
}

LayerId Transaction::addLayer(Layer layer, const LayerFile& content) {
    layer.frame = content.frame;
    const LayerId id = m_level.createLayer(std::move(layer));
    replaceFrame(id, content.frame);
    layerState(id).presence = Presence::Open;
    for (const RecordPtr& record : content.records)
        add(id, record);
    flush();
    return id;
}

void Transaction::renameLayer(LayerId layer, std::string name) {
    layerState(layer).name = std::move(name);
}

void Transaction::removeLayer(LayerId layer, Presence presence) {
    for (const ObjectId id : m_level.layer(layer).objects)
        remove(id);
    layerState(layer).presence = presence;
}

Value Transaction::freshId(LayerId layer, bool forInstance) const {
    const Medium* medium = m_level.layer(layer).medium.get();
    const Uuid id = medium && !forInstance ? medium->freshId(m_level) : Uuid::random();
    return Value::string(id.toString(frame(layer).style.upperCaseIds));
}

Value Transaction::referenceTo(ObjectId id) {
    if (id == noObject)
        return Value::string(Uuid().toString());
    if (record(id).isMalformed(Property::Id))
        throw Error(concat("The id of ",
                           mention(record(id).name.empty() ? record(id).type : record(id).name),
                           " is not valid, so nothing can refer to it. Fix that id first."));
    if (record(id).id.isNull()) {
        const Pending* edited = findPending(id);
        const Value fresh = freshId(edited ? edited->layer : m_level.object(id).layer);
        edit(id, [&](TextEditor& text) { text.set({"id"}, fresh); });
    }
    const SyntaxTree tree = record(id).parse();
    return tree.root().find("id").toValue();
}

ObjectId Transaction::stayingAnchor(ObjectId before,
                                    std::unordered_map<ObjectId, ObjectId>& known) const {
    Objects passed;
    for (const Pending* entry = nullptr;
         (entry = findPending(before)) && (entry->placed || !entry->record);) {
        passed.push_back(before);
        if (const auto anchor = known.find(before); anchor != known.end()) {
            before = anchor->second;
        } else if (!m_level.exists(before)) {
            before = entry->before;
        } else {
            const Objects& siblings = m_level.layer(m_level.object(before).layer).objects;
            const std::size_t next = m_level.object(before).row + std::size_t{1};
            before = next < siblings.size() ? siblings[next] : noObject;
        }
    }
    for (const ObjectId id : passed)
        known[id] = before;
    return before;
}

void Transaction::flush() {
    Change change;
    std::unordered_map<ObjectId, ObjectId> anchors;
    for (const Pending& entry : m_pending) {
        if (m_level.exists(entry.id) && (entry.placed || !entry.record))
            change.removals.push_back(entry.id);
        if (entry.record && entry.placed)
            change.insertions.push_back(
                {entry.id, entry.layer, stayingAnchor(entry.before, anchors), entry.record});
    }
    // Only now, since an entry without its record looks like a removal to `stayingAnchor`.
    for (Pending& entry : m_pending) {
        if (entry.record && !entry.placed)
            change.replacements.push_back({entry.id, std::move(entry.record)});
    }
    change.layers = std::exchange(m_layers, {});
    m_pending.clear();
    m_pendingIndex = {};
    m_prepared.clear();
    if (change.isEmpty())
        return;
    Report report = m_level.apply(change);
    m_step.changes.push_back(std::move(change));
    if (report.madeCycle && !m_cyclesAllowed)
        throw Error("That would make an object its own ancestor, or an instance of itself.");
    if (m_step.changes.size() == 1)
        m_report = std::move(report);
    else
        m_report.merge(report);
}

Step Transaction::commit() {
    flush();
    return std::exchange(m_step, {});
}

} // namespace setpiece
