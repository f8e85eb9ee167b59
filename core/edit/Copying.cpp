#include "core/edit/Copying.h"

#include "core/edit/Restyle.h"
#include "core/edit/Structure.h"
#include "core/edit/ValueEdits.h"

#include <algorithm>

namespace setpiece {
namespace {

Objects inOrderToCopy(const Level& level, Objects objects) {
    std::unordered_set<ObjectId> detached;
    return inDependencyOrder(level, std::move(objects), detached);
}

/// Exchanges the links in `value`. What is returned holds no more than an override of it needs:
/// only the changed members of a group, but the whole of a list.
std::optional<Value> relinked(Value& value,
                              const std::function<const Value*(const Uuid&)>& newLink) {
    if (const auto id = idIn(value)) {
        const Value* link = newLink(*id);
        if (!link)
            return std::nullopt;
        value.assign(*link);
        return value;
    }
    Value changed = Value::object();
    for (Value& child : value.children()) {
        if (auto inner = relinked(child, newLink))
            changed.add(child.key(), std::move(*inner));
    }
    if (changed.children().empty())
        return std::nullopt;
    return value.is(Kind::Array) ? value : changed;
}

} // namespace

Copier::Copier(Transaction& edit, const Objects& objects, CopyKind kind)
    : m_edit(edit), m_from(edit.level()), m_kind(kind), m_tops(topmost(m_from, objects)),
      m_all(inOrderToCopy(m_from, withDescendants(m_from, objects))), m_names(m_from) {}

Copier::Copier(Transaction& edit, const Level& from, LayerId layer)
    : m_edit(edit), m_from(from), m_layer(layer), m_tops(topmost(from, from.allObjects())),
      m_all(inOrderToCopy(from, from.allObjects())), m_names(edit.level()) {}

LayerId Copier::layerFor(ObjectId original) const {
    return m_layer != noLayer ? m_layer : m_from.object(original).layer;
}

Value Copier::idFor(ObjectId original) const {
    const Level& level = m_edit.level();
    const Uuid& id = m_from.record(original).id;
    // A game file has ids of its own kind, which are given up only for the sake of a link.
    if (m_from.find(id) == original && level.holders(id).empty() &&
        (!level.layer(layerFor(original)).medium || !level.referrers(id).empty())) {
        const SyntaxTree tree = m_from.record(original).parse();
        return tree.root().find("id").toValue();
    }
    return m_edit.freshId(layerFor(original),
                          m_kind == CopyKind::Instance || m_from.source(original) != noObject);
}

RecordPtr Copier::startingText(ObjectId original, const NewIds& ids) {
    const LayerId layer = layerFor(original);
    const Frame& frame = m_edit.frame(layer);
    if (m_kind == CopyKind::Instance) {
        Value instance = Value::object();
        instance.add("instanceOf", m_edit.referenceTo(original));
        // With a position of its own it stays put when the source is moved.
        if (!ids.contains(m_from.parent(original)))
            instance.add("position", toValue(m_from.local(original).position));
        return frame.newRecord(instance);
    }
    const Record& record = m_from.record(original);
    if (m_layer == noLayer) {
        const auto bare = record.withTrivia(frame.usualLead(), frame.list.commas ? "," : "");
        bare->item.wasFirst = bare->item.wasLast = false;
        return bare;
    }
    const bool strict = isStrict(m_edit.level().layer(layer));
    if (strict && hasComments(record))
        m_edit.note = "Comments were left out, to keep the layer strict JSON.";
    return restyled(record, m_from.frameOf(original), frame,
                    strict ? Comments::Drop : Comments::Keep);
}

void Copier::redirect(TextEditor& text, ObjectId original, const NewIds& ids) {
    const bool isCopy = m_kind == CopyKind::Copy;
    const ObjectId source = m_from.source(original);
    const bool sourceCopied = isCopy && ids.contains(source);
    if (sourceCopied)
        text.set({"instanceOf"}, ids.at(source));
    // What is inherited from a source that is copied too has been redirected there.
    if (const auto parent = ids.find(m_from.object(original).namedParent);
        parent != ids.end() && (!sourceCopied || text.root().find("parentId")))
        text.set({"parentId"}, parent->second);

    const auto newLink = [&](const Uuid& link) -> const Value* {
        const auto target = ids.find(m_from.find(link, m_from.object(original).layer));
        return target == ids.end() ? nullptr : &target->second;
    };
    if (isCopy && std::ranges::any_of(m_from.record(original).links, newLink))
        exchangeIds(text, [&](const Uuid& link, Property in) {
            return in == Property::Parameters ? newLink(link) : nullptr;
        });
    if (sourceCopied || (isCopy && source == noObject))
        return;
    Value object = m_values.value(original);
    Value* parameters = object.find("parameters");
    if (const auto links = parameters ? relinked(*parameters, newLink) : std::nullopt) {
        Value overrides = Value::object();
        overrides.add("parameters", *links);
        fillMissing(text, overrides);
    }
}

Objects Copier::copy() {
    NewIds ids;
    for (const ObjectId original : m_all)
        ids[original] = idFor(original);

    std::unordered_map<ObjectId, ObjectId> copies;
    for (const ObjectId original : m_all) {
        const ObjectId copy = m_edit.add(layerFor(original), startingText(original, ids));
        copies[original] = copy;
        m_edit.copies.push_back({m_from.record(original).id, copy});
        m_edit.edit(copy, [&](TextEditor& text) {
            text.set({"id"}, ids[original]);
            const std::string& name = m_from.name(original);
            const bool ownName =
                m_kind == CopyKind::Instance || m_from.record(original).has(Property::Name);
            if (!name.empty() && ownName)
                text.set({"name"}, Value::string(m_names.unique(name)));
            redirect(text, original, ids);
        });
    }
    Objects tops;
    for (const ObjectId top : m_tops)
        tops.push_back(copies[top]);
    return tops;
}

Objects duplicate(Transaction& edit, const Objects& objects, CopyKind kind) {
    edit.flush();
    const Objects copies = Copier(edit, objects, kind).copy();
    edit.selection = copies;
    return copies;
}

} // namespace setpiece
