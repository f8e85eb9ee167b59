#include "core/edit/Structure.h"
#include "core/edit/ValueEdits.h"
#include "core/model/EffectiveValues.h"

#include <QHash>

#include <algorithm>

// Deleting objects, and cutting instances loose from their sources.
namespace setpiece {
namespace {

void detach(TextEditor& text, const Value& inherited) {
    fillMissing(text, inherited);
    text.remove({"instanceOf"});
}

/// The members of `wanted` that `base` lacks or has another value for, at every depth.
Value differenceOf(const Value& wanted, const Value& base) {
    Value difference = Value::object();
    const MemberIndex index(base);
    for (const Value& member : wanted.children()) {
        const Value* known = index.find(member.key());
        if (known && known->is(Kind::Object) && member.is(Kind::Object)) {
            if (Value inner = differenceOf(member, *known); !inner.children().empty())
                difference.add(member.key(), std::move(inner));
        } else if (!known || *known != member) {
            difference.add(member.key(), member);
        }
    }
    return difference;
}

class Deletion {
public:
    Deletion(Transaction& edit, const Objects& objects)
        : m_edit(edit), m_level(edit.level()), m_values(m_level), m_goes(m_level.idLimit()) {
        for (const ObjectId id : objects)
            m_goes[id] = true;
    }

    /// Each instance that stays takes over what its deleted sources gave, and inherits the rest
    /// from the first source that stays.
    void rescueInstancesOf(ObjectId source) {
        for (const ObjectId instance : m_level.object(source).instances) {
            if (m_goes[instance])
                continue;
            const ObjectId survivor = firstThatStays(m_level.source(instance));
            const Value& inherited = m_values.inherited(instance);
            const std::optional<Value> overrides = overridesFor(inherited, survivor);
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
    void keepComments(LayerId layer) {
        const Frame& frame = m_edit.frame(layer);
        std::string comments;
        const auto before = [&](std::string_view rest) {
            return std::exchange(comments, {}) + onNewLine(rest, frame.list);
        };
        for (const ObjectId id : m_level.layer(layer).objects) {
            const Record& record = m_edit.record(id);
            if (m_goes[id] && record.item.leadHasComment)
                comments += commentLines(record.item.lead, frame.list);
            else if (!m_goes[id] && !comments.empty())
                m_edit.replace(id, record.withTrivia(before(record.item.lead), record.item.trail));
        }
        if (!comments.empty()) {
            auto withComments = std::make_shared<Frame>(frame);
            withComments->closing = before(frame.closing);
            m_edit.replaceFrame(layer, withComments);
        }
    }

    [[nodiscard]] std::size_t countBrokenLinks() const {
        QHash<Uuid, std::size_t> links;
        for (const ObjectId id : m_level.allObjects()) {
            if (m_goes[id])
                continue;
            for (const Uuid& link : m_level.record(id).links)
                ++links[link];
        }
        std::size_t count = 0;
        for (auto link = links.cbegin(); link != links.cend(); ++link) {
            const auto holders = m_level.holders(link.key());
            if (!holders.empty() &&
                std::ranges::all_of(holders, [&](ObjectId o) { return m_goes[o]; }))
                count += link.value();
        }
        return count;
    }

private:
    ObjectId firstThatStays(ObjectId source) {
        Objects passed;
        while (source != noObject && m_goes[source]) {
            const auto known = m_survivors.find(source);
            passed.push_back(source);
            source = known == m_survivors.end() ? m_level.source(source) : known->second;
        }
        for (const ObjectId id : passed)
            m_survivors[id] = source;
        return source;
    }

    /// What turns the values of `source` into `wanted`; empty if no overrides can, since an
    /// instance cannot take a member away.
    std::optional<Value> overridesFor(const Value& wanted, ObjectId source) {
        if (source == noObject)
            return std::nullopt;
        Value base = m_values.value(source);
        base.remove("id");
        if (losesMembers(wanted, base))
            return std::nullopt;
        return differenceOf(wanted, base);
    }

    static bool losesMembers(const Value& wanted, const Value& base) {
        const MemberIndex index(wanted);
        return std::ranges::any_of(base.children(), [&](const Value& member) {
            const Value* kept = index.find(member.key());
            return !kept || (member.is(Kind::Object) &&
                             (!kept->is(Kind::Object) || losesMembers(*kept, member)));
        });
    }

    Transaction& m_edit;
    const Level& m_level;
    EffectiveValues m_values;
    std::vector<bool> m_goes;
    std::unordered_map<ObjectId, ObjectId> m_survivors;
};

} // namespace

void deleteObjects(Transaction& edit, const Objects& objects) {
    edit.flush();
    const Objects all = withDescendants(edit.level(), objects);
    Deletion deletion(edit, all);
    for (const ObjectId id : all)
        deletion.rescueInstancesOf(id);
    for (const LayerId layer : edit.level().openLayers())
        deletion.keepComments(layer);
    edit.note = concat("Deleted ", counted(all.size(), "object"), '.');
    if (const std::size_t links = deletion.countBrokenLinks(); links > 0)
        edit.note += concat(' ', counted(links, "link"), links == 1 ? " now points" : " now point",
                            " nowhere.");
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
