#include "core/compare/TakeBack.h"

#include "core/compare/ValueMerge.h"
#include "core/edit/Restyle.h"
#include "core/edit/Structure.h"

#include <algorithm>
#include <map>

namespace setpiece {
namespace {

bool overlaps(const ValuePath& a, const ValuePath& b) {
    const auto [first, second] = std::ranges::mismatch(a, b);
    return first == a.end() || second == b.end();
}

class Restorer {
public:
    Restorer(Transaction& edit, const Comparison& comparison)
        : m_edit(edit), m_comparison(comparison), m_before(comparison.before()) {}

    /// Notes that it is to return, if it is gone.
    void want(ObjectId before) {
        for (Objects waiting{before}; !waiting.empty();) {
            const ObjectId id = waiting.back();
            waiting.pop_back();
            if (id != noObject && !now().exists(m_comparison.successorOf(id)) &&
                m_wanted.emplace(id, noObject).second)
                waiting.insert(waiting.end(), {m_before.parent(id), m_before.source(id)});
        }
    }

    Objects bringBack() {
        Objects returned;
        for (const auto& [id, added] : m_wanted)
            layerFor(m_before.object(id).layer);
        for (auto& [id, added] : m_wanted) {
            const LayerId layer = layerFor(m_before.object(id).layer);
            const Record& record = m_before.record(id);
            const bool dropsHjson = isStrict(now().layer(layer)) && !hasComments(record);
            added = m_edit.add(layer,
                               restyled(record, m_before.frameOf(id), m_edit.frame(layer),
                                        dropsHjson ? Comments::Drop : Comments::Keep),
                               anchorFor(id, layer));
            const ObjectId holder = now().find(record.id, layer);
            if (holder != noObject && now().object(holder).layer == layer)
                m_edit.edit(added, [&](TextEditor& text) {
                    text.set({"id"}, m_edit.freshId(layer, !record.instanceOf.isNull()));
                });
            returned.push_back(added);
        }
        for (const auto& [id, added] : m_wanted)
            followIds(id, added);
        placeAfterDependencies(m_edit, returned);
        return returned;
    }

    void restore(const ObjectChange& change, const std::function<bool(const ValuePath&)>& isAsked) {
        const Value own = m_before.record(change.before).parse().toValue();
        const bool leavesInstance =
            std::ranges::any_of(change.values, [&](const ValueChange& value) {
                return value.path == ValuePath{"instanceOf"} && !isAsked(value.path);
            });
        for (const ValueChange& value : change.values) {
            if (!isAsked(value.path) || value.path.empty())
                continue;
            const bool wasLeftOut = !own.at(value.path) && !leavesInstance &&
                                    (m_before.source(change.before) != noObject ||
                                     (value.path.size() == 1 && propertyNamed(value.path[0])));
            m_edit.edit(change.after, [&](TextEditor& text) {
                if (value.before && !wasLeftOut)
                    text.set(value.path, *value.before, TextEditor::Numbers::AsGiven);
                else
                    text.remove(value.path);
            });
        }
    }

    LayerId layerFor(LayerId before) {
        const LayerId known = m_comparison.successorOfLayer(before);
        if (known != noLayer)
            return known;
        const auto [entry, isNew] = m_layers.try_emplace(before);
        const Layer& old = m_before.layer(before);
        if (isNew)
            entry->second = m_edit.addLayer(
                {.draftName = std::string(old.name()), .medium = old.medium}, {old.frame, {}});
        return entry->second;
    }

    /// The next object of its old layer that is still there.
    ObjectId anchorFor(ObjectId before, LayerId layer) {
        const Objects& rows = m_before.layer(m_before.object(before).layer).objects;
        // Objects come in file order, so a run of them shares one search.
        if (m_searched == noObject || before > m_searched || before < m_searchedFrom) {
            m_anchor = noObject;
            m_searchedFrom = m_searched = before;
            for (std::size_t row = m_before.object(before).row + 1;
                 row < rows.size() && m_anchor == noObject; ++row) {
                const ObjectId next = m_comparison.successorOf(rows[row]);
                if (now().exists(next) && now().object(next).layer == layer)
                    m_anchor = next;
                else
                    m_searched = rows[row];
            }
        }
        return m_anchor;
    }

private:
    [[nodiscard]] const Level& now() const { return m_edit.level(); }

    void followIds(ObjectId before, ObjectId added) {
        Renaming renaming;
        forEachNamedId(m_before.record(before), [&](const Uuid& id) {
            const ObjectId target = m_before.find(id, m_before.object(before).layer);
            if (target == noObject)
                return;
            const ObjectId successor =
                m_wanted.contains(target) ? m_wanted[target] : m_comparison.successorOf(target);
            if (successor != noObject && m_edit.record(successor).id != id)
                renaming[target] = idIn(m_edit.referenceTo(successor)).value_or(id);
        });
        if (renaming.empty())
            return;
        Value object = renamedValue(m_before, before, renaming);
        if (object.find("id"))
            object.set("id", m_edit.referenceTo(added));
        m_edit.edit(added, [&](TextEditor& text) { editInto(text, object); });
    }

    Transaction& m_edit;
    const Comparison& m_comparison;
    const Level& m_before;
    /// Each with the object that it has become.
    std::map<ObjectId, ObjectId> m_wanted;
    std::map<LayerId, LayerId> m_layers;
    ObjectId m_searchedFrom = noObject;
    ObjectId m_searched = noObject;
    ObjectId m_anchor = noObject;
};

} // namespace

void takeBack(Transaction& edit, const Comparison& comparison,
              std::span<const ObjectChange* const> changes) {
    edit.flush();
    const Level& level = edit.level();
    const Level& before = comparison.before();
    Restorer restorer(edit, comparison);
    Objects added;
    Objects changed;
    for (const ObjectChange* change : changes) {
        if (change->after == noObject) {
            restorer.want(change->before);
        } else if (level.exists(change->after) && change->before == noObject) {
            added.push_back(change->after);
        } else if (level.exists(change->after)) {
            changed.push_back(change->after);
            restorer.want(before.parent(change->before));
            restorer.want(before.source(change->before));
            restorer.layerFor(before.object(change->before).layer);
        }
    }
    Objects selection = restorer.bringBack();
    for (const ObjectId id : changed) {
        const ObjectChange& change = *comparison.changeOf(id);
        restorer.restore(change, [](const ValuePath&) { return true; });
        if (change.changesLayer) {
            const LayerId layer = restorer.layerFor(before.object(change.before).layer);
            edit.replace(id, restyled(edit.record(id), level.frameOf(id), edit.frame(layer),
                                      Comments::Keep));
            edit.move(id, layer, restorer.anchorFor(change.before, layer));
        }
        selection.push_back(id);
    }
    if (!added.empty())
        deleteObjects(edit, added);
    edit.selection = std::move(selection);
}

void takeBackValue(Transaction& edit, const Comparison& comparison, const Objects& objects,
                   const ValuePath& path) {
    edit.flush();
    Restorer restorer(edit, comparison);
    const bool isParent = path == ValuePath{"parentId"};
    const auto isAtPath = [&](const ValueChange& value) {
        return !path.empty() && overlaps(value.path, path);
    };
    std::vector<const ObjectChange*> changes;
    for (const ObjectId id : objects) {
        const ObjectChange* change = comparison.changeOf(id);
        if (!change || std::ranges::none_of(change->values, isAtPath) || !edit.level().exists(id))
            continue;
        changes.push_back(change);
        if (isParent)
            restorer.want(comparison.before().parent(change->before));
        if (path == ValuePath{"instanceOf"})
            restorer.want(comparison.before().source(change->before));
    }
    restorer.bringBack();
    for (const ObjectChange* change : changes)
        restorer.restore(*change, [&](const ValuePath& at) {
            return overlaps(at, path) ||
                   (isParent && (at[0] == "position" || at[0] == "rotation" || at[0] == "scale"));
        });
}

} // namespace setpiece
