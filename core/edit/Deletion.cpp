#include "core/edit/Structure.h"
#include "core/edit/ValueEdits.h"
#include "core/model/EffectiveValues.h"

#include <QSet>
#include <algorithm>

// Deleting objects, and cutting instances loose from their sources.
namespace setpiece {
namespace {

void detach(TextEditor& text, const Value& inherited) {
    fillMissing(text, inherited);
    text.remove({"instanceOf"});
}

/// What turns the group `base` into `wanted`; empty if no overrides can, since an instance cannot
/// take a member away.
std::optional<Value> overridesFor(const Value& wanted, const Value& base) {
    Value overrides = Value::object();
    const MemberIndex index(base);
    std::size_t kept = 0;
    for (const Value& member : wanted.children()) {
        const Value* known = index.find(member.key());
        kept += known ? 1 : 0;
        if (known && known->is(Kind::Object)) {
            auto inner = member.is(Kind::Object) ? overridesFor(member, *known) : std::nullopt;
            if (!inner)
                return std::nullopt;
            if (!inner->children().empty())
                overrides.add(member.key(), std::move(*inner));
        } else if (!known || *known != member) {
            overrides.add(member.key(), member);
        }
    }
    return kept == base.children().size() ? std::optional(overrides) : std::nullopt;
}

class Deletion {
public:
    Deletion(Transaction& edit, const Objects& objects)
        : m_edit(edit), m_level(edit.level()), m_values(m_level), m_goes(objects) {}

    /// Each instance that stays takes over what its deleted sources gave, and inherits the rest
    /// from the first source that stays.
    void rescueInstancesOf(ObjectId source) {
        for (const ObjectId instance : m_level.object(source).instances) {
            if (m_goes.contains(instance))
                continue;
            const ObjectId survivor = firstThatStays(m_level.source(instance));
            const Value& inherited = m_values.inherited(instance);
            const std::optional<Value> overrides = overridesOn(survivor, inherited);
            const Value reference = overrides ? m_edit.referenceTo(survivor) : Value();
            m_edit.edit(instance, [&](TextEditor& text) {
                if (!overrides) {
                    detach(text, inherited);
                    return;
                }
                fillMissing(text, *overrides);
                text.set({"instanceOf"}, reference);
            });
        }
    }

    /// A comment above an object may be a heading for all that follow, so it stays in the file.
    void keepComments(LayerId layer, std::size_t firstRow) {
        const Frame& frame = m_edit.frame(layer);
        std::string comments;
        const auto before = [&](std::string_view rest) {
            return std::exchange(comments, {}) + onNewLine(rest, frame.list);
        };
        for (const ObjectId id : std::span(m_level.layer(layer).objects).subspan(firstRow)) {
            const Record& record = m_edit.record(id);
            if (!m_goes.contains(id)) {
                if (!comments.empty())
                    m_edit.replace(id,
                                   record.withTrivia(before(record.item.lead), record.item.trail));
                return;
            }
            if (record.item.leadHasComment)
                comments += commentLines(record.item.lead, frame.list);
        }
        if (!comments.empty()) {
            auto withComments = std::make_shared<Frame>(frame);
            withComments->closing = before(frame.closing);
            m_edit.replaceFrame(layer, withComments);
        }
    }

    [[nodiscard]] bool startsARun(const Object& object) const {
        return object.row == 0 ||
               !m_goes.contains(m_level.layer(object.layer).objects[object.row - 1]);
    }

private:
    ObjectId firstThatStays(ObjectId source) {
        Objects passed;
        while (source != noObject && m_goes.contains(source)) {
            const auto known = m_survivors.find(source);
            passed.push_back(source);
            source = known == m_survivors.end() ? m_level.source(source) : known->second;
        }
        for (const ObjectId id : passed)
            m_survivors[id] = source;
        return source;
    }

    std::optional<Value> overridesOn(ObjectId source, const Value& wanted) {
        if (source == noObject)
            return std::nullopt;
        Value base = m_values.value(source);
        base.remove("id");
        return overridesFor(wanted, base);
    }

    Transaction& m_edit;
    const Level& m_level;
    EffectiveValues m_values;
    ObjectSet m_goes;
    std::unordered_map<ObjectId, ObjectId> m_survivors;
};

} // namespace

void remarkOnBrokenLinks(Transaction& edit, const Objects& doomed) {
    const Level& level = edit.level();
    if (doomed.size() == level.objectCount())
        return;
    const ObjectSet goes(doomed);
    const auto isDoomed = [&](ObjectId id) { return goes.contains(id); };
    QSet<Uuid> lost;
    ObjectSet seen;
    Objects linkers;
    for (const ObjectId id : doomed) {
        const Uuid& name = level.record(id).id;
        const auto holders = level.holders(name);
        if (holders.empty() || holders.front() != id || !std::ranges::all_of(holders, isDoomed))
            continue;
        lost.insert(name);
        std::ranges::copy_if(level.referrers(name), std::back_inserter(linkers),
                             [&](ObjectId user) { return !isDoomed(user) && seen.insert(user); });
    }
    std::size_t links = 0;
    for (const ObjectId linker : linkers) {
        for (const Uuid& link : level.record(linker).links)
            links += lost.contains(link) ? 1 : 0;
    }
    if (links > 0)
        edit.remark(
            concat(counted(links, "link"), links == 1 ? " now points" : " now point", " nowhere."));
}

void deleteObjects(Transaction& edit, const Objects& objects) {
    edit.flush();
    const Objects all = withDescendants(edit.level(), objects);
    Deletion deletion(edit, all);
    for (const ObjectId id : all)
        deletion.rescueInstancesOf(id);
    for (const ObjectId id : all) {
        if (const Object& object = edit.level().object(id); deletion.startsARun(object))
            deletion.keepComments(object.layer, object.row);
    }
    remarkOnBrokenLinks(edit, all);
    for (const ObjectId id : all)
        edit.remove(id);
}

void makeIndependent(Transaction& edit, const Objects& objects) {
    edit.flush();
    const Level& level = edit.level();
    if (std::ranges::all_of(objects, [&](ObjectId id) { return level.source(id) == noObject; }))
        throw Error("Nothing that is selected is an instance.");
    EffectiveValues values(level);
    for (const ObjectId id : objects) {
        if (level.source(id) != noObject)
            edit.edit(id, [&](TextEditor& text) { detach(text, values.inherited(id)); });
    }
}

} // namespace setpiece
