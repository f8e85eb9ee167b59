#include "core/model/Graph.h"

#include <QSet>

#include <algorithm>

namespace setpiece {

/// Parents and sources are the same kind of forest, and differ only in these fields.
struct Graph::Relation {
    ObjectId Object::*target;
    Objects Object::*dependants;
    bool Object::*inCycle;
};

namespace {

const Record& providerOf(const LargeVector<Object>& objects, ObjectId id, Property property) {
    return *objects[objects[id].providers[static_cast<std::size_t>(property)]].record;
}

void inherit(LargeVector<Object>& objects, ObjectId id, ObjectId source) {
    Object& object = objects[id];
    object.providers.fill(id);
    for (std::size_t i = 0; source != noObject && i < object.providers.size(); ++i) {
        const auto property = static_cast<Property>(i);
        if (property != Property::Id && !object.record->has(property) &&
            providerOf(objects, source, property).has(property))
            object.providers[i] = objects[source].providers[i];
    }
}

} // namespace

Transform effectiveTransform(const LargeVector<Object>& objects, ObjectId id) {
    return {providerOf(objects, id, Property::Position).local.position,
            providerOf(objects, id, Property::Rotation).local.rotation,
            providerOf(objects, id, Property::Scale).local.scale};
}

void Graph::affect(ObjectId object) {
    if (object >= m_marks.size())
        m_marks.resize(object + std::size_t{1024});
    if (m_marks[object] == Mark::None) {
        m_marks[object] = Mark::Waiting;
        m_affected.push_back(object);
    }
}

const NameIndex& Graph::names(const LargeVector<Object>& objects) {
    if (!m_names) {
        NameIndex& names = m_names.emplace();
        for (const Object& object : objects) {
            if (object.record)
                names.add(object.record->name);
        }
    }
    return *m_names;
}

void Graph::exchange(ObjectId object, const Record* before, const Record* after) {
    affect(object);
    if (m_names && (!before || !after || before->name != after->name)) {
        if (before)
            m_names->remove(before->name);
        if (after)
            m_names->add(after->name);
    }
    if (!before || !after || before->id != after->id) {
        if (before && !before->id.isNull()) {
            m_holders.remove(before->id, object);
            m_changedIds.push_back(before->id);
            m_renamed.push_back(object);
        }
        if (after && !after->id.isNull()) {
            m_holders.add(after->id, object);
            m_changedIds.push_back(after->id);
        }
    }
    if (before && after && before->parentId == after->parentId &&
        before->instanceOf == after->instanceOf && before->links == after->links)
        return;
    if (before)
        forEachNamedId(*before, [&](const Uuid& id) { m_referrers.remove(id, object); });
    if (after)
        forEachNamedId(*after, [&](const Uuid& id) { m_referrers.add(id, object); });
}

void Graph::settleIds(LargeVector<Object>& objects) {
    const auto inFileOrder = [&](ObjectId a, ObjectId b) {
        return std::pair(objects[a].layer, objects[a].row) <
               std::pair(objects[b].layer, objects[b].row);
    };
    const auto affectAll = [&](std::span<const ObjectId> users) {
        for (const ObjectId user : users)
            affect(user);
    };
    // Thousands of objects may share one id, and it must be looked at only once.
    QSet<Uuid> seen;
    const auto isFirstTime = [&](const Uuid& id, std::size_t listSize) {
        const qsizetype before = seen.size();
        return listSize == 1 || (listSize > 1 && (seen.insert(id), seen.size() > before));
    };
    m_referrers.settle();
    for (const ObjectId id : std::exchange(m_renamed, {}))
        objects[id].sharesId = false;
    for (const Uuid& id : m_holders.settle()) {
        if (isFirstTime(id, m_holders.at(id).size())) {
            m_holders.sort(id, inFileOrder);
            affectAll(m_holders.at(id));
            for (const ObjectId holder : m_holders.at(id))
                objects[holder].sharesId = m_holders.at(id).size() > 1;
        }
    }
    seen.clear();
    const LargeVector<Uuid> changed = std::exchange(m_changedIds, {});
    for (auto id = changed.begin(); id != changed.end() && m_affected.size() < objects.size();
         ++id) {
        if (const auto users = m_referrers.at(*id); isFirstTime(*id, users.size()))
            affectAll(users);
    }
}

ObjectId Graph::find(const LargeVector<Object>& objects, const Uuid& id, LayerId from) const {
    const std::span<const ObjectId> holders =
        id.isNull() ? std::span<const ObjectId>() : m_holders.at(id);
    if (holders.size() <= 1)
        return holders.empty() ? noObject : holders.front();
    const auto nearby =
        std::ranges::lower_bound(holders, from, {}, [&](ObjectId o) { return objects[o].layer; });
    return nearby != holders.end() && objects[*nearby].layer == from ? *nearby : holders.front();
}

void Graph::relink(LargeVector<Object>& objects, const Relation& relation, Report& report,
                   const std::function<Uuid(ObjectId)>& wantedId) {
    Objects abandoned;
    for (const ObjectId id : m_affected) {
        Object& object = objects[id];
        const ObjectId target =
            object.record ? find(objects, wantedId(id), object.layer) : noObject;
        const ObjectId previous = std::exchange(object.*relation.target, target);
        if (previous == target)
            continue;
        report.structural = true;
        if (previous != noObject)
            abandoned.push_back(previous);
        if (target != noObject)
            (objects[target].*relation.dependants).push_back(id);
    }
    std::ranges::sort(abandoned);
    abandoned.erase(std::unique(abandoned.begin(), abandoned.end()), abandoned.end());
    for (const ObjectId id : abandoned)
        std::erase_if(objects[id].*relation.dependants,
                      [&](ObjectId o) { return objects[o].*relation.target != id; });
}

/// Extends the affected objects to all that depend on them, and computes each after its target.
template <class Compute>
void Graph::propagate(LargeVector<Object>& objects, const Relation& relation, Report& report,
                      Compute compute) {
    // NOLINTNEXTLINE(modernize-loop-convert): it grows
    for (std::size_t i = 0; i < m_affected.size(); ++i) {
        m_marks[m_affected[i]] = Mark::Waiting;
        for (const ObjectId dependant : objects[m_affected[i]].*relation.dependants)
            affect(dependant);
    }
    Objects path;
    for (const ObjectId start : m_affected) {
        ObjectId next = start;
        for (; next != noObject && m_marks[next] == Mark::Waiting;
             next = objects[next].*relation.target) {
            m_marks[next] = Mark::OnPath;
            path.push_back(next);
        }
        for (bool inCycle = next != noObject && m_marks[next] == Mark::OnPath; !path.empty();
             path.pop_back()) {
            const ObjectId id = path.back();
            Object& object = objects[id];
            report.madeCycle |= inCycle && !(object.*relation.inCycle);
            report.structural |= inCycle != std::exchange(object.*relation.inCycle, inCycle);
            if (object.record)
                compute(id, inCycle ? noObject : object.*relation.target);
            m_marks[id] = Mark::Done;
            inCycle &= id != next;
        }
    }
}

void Graph::resolve(LargeVector<Object>& objects, Report& report) {
    constexpr Relation sources{&Object::namedSource, &Object::instances, &Object::inInstanceCycle};
    constexpr Relation parents{&Object::namedParent, &Object::children, &Object::inParentCycle};
    settleIds(objects);

    relink(objects, sources, report, [&](ObjectId id) { return objects[id].record->instanceOf; });
    propagate(objects, sources, report,
              [&](ObjectId id, ObjectId source) { inherit(objects, id, source); });
    relink(objects, parents, report,
           [&](ObjectId id) { return providerOf(objects, id, Property::ParentId).parentId; });
    propagate(objects, parents, report, [&](ObjectId id, ObjectId parent) {
        const Mat4 local = effectiveTransform(objects, id).matrix();
        objects[id].world = parent == noObject ? local : objects[parent].world * local;
    });

    for (const ObjectId id : m_affected)
        m_marks[id] = Mark::None;
    report.objects = std::exchange(m_affected, {});
}

} // namespace setpiece
