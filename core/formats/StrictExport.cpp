#include "core/formats/StrictExport.h"

#include "core/check/Rule.h"
#include "core/edit/Restyle.h"
#include "core/model/EffectiveValues.h"
#include "core/text/Number.h"

#include <algorithm>

namespace setpiece {
namespace {

class StrictWriter {
public:
    StrictWriter(const Level& level, LayerId layer, const Template* types)
        : m_level(level), m_layer(layer), m_types(types), m_values(level),
          m_independent(level.idLimit()) {}

    Exported write() {
        const Frame& frame = *m_level.layer(m_layer).frame;
        Value root = frame.tree.toValue();
        mend(noObject, root);
        if (!root.find("version") || root.find("version")->is(Kind::Number))
            root.set("version", Value::spelled(root.find("version")
                                                   ? spellLike(root.find("version")->text(), "1")
                                                   : "1"));
        if (!root.find("$schema"))
            root.add("$schema", Value::string(schemaAddress));
        std::vector<Value> objects;
        for (const ObjectId id : m_level.layer(m_layer).objects)
            m_independent[id] = cannotStayAnInstance(id);
        for (const ObjectId id : inDependencyOrder())
            objects.push_back(strictObject(id));
        m_result.written = objects.size();
        root.set("objects", Value::array(std::move(objects)));
        std::ranges::stable_sort(root.children(), {}, [](const Value& member) {
            return std::ranges::find(rootKeys, member.key()) - rootKeys.begin();
        });
        if (hasComments(frame.tree) || !commentsIn(frame.opening + '\n' + frame.closing).empty() ||
            std::ranges::any_of(m_level.layer(m_layer).objects,
                                [&](ObjectId id) { return hasComments(m_level.record(id)); }))
            notice(noObject, {}, "Comments were dropped.");
        m_result.bytes = writeDocument(root);
        return std::move(m_result);
    }

private:
    void notice(ObjectId id, ValuePath path, const std::string& message) {
        m_result.notices.push_back(
            {false, id, std::move(path),
             id == noObject ? message : concat(mention(m_level.label(id)), ": ", message)});
    }

    [[nodiscard]] bool isHere(ObjectId id) const {
        return id != noObject && m_level.object(id).layer == m_layer;
    }

    /// Dropping its null parent or null values would let the source's show through.
    [[nodiscard]] bool cannotStayAnInstance(ObjectId id) const {
        const ObjectId source = m_level.source(id);
        if (source == noObject)
            return false;
        const bool inheritsParent = !m_level.provider(source, Property::ParentId).parentId.isNull();
        const bool parentGoes = !m_level.provider(id, Property::ParentId).parentId.isNull() &&
                                !isHere(m_level.parent(id));
        return !isHere(source) || m_level.record(id).oddities.null || parentGoes ||
               (inheritsParent && !isHere(m_level.parent(id))) ||
               (m_level.parent(source) != noObject && !isHere(m_level.parent(source)));
    }

    Objects inDependencyOrder() {
        enum class Mark { Waiting, OnStack, Written };
        std::vector<Mark> marks(m_level.idLimit());
        Objects ordered;
        Objects stack;
        for (const ObjectId start : m_level.layer(m_layer).objects) {
            if (marks[start] == Mark::Waiting)
                stack.push_back(start);
            while (!stack.empty()) {
                const ObjectId id = stack.back();
                marks[id] = Mark::OnStack;
                const std::array needed{m_level.parent(id),
                                        m_independent[id] ? noObject : m_level.source(id)};
                const auto next = std::ranges::find_if(
                    needed, [&](ObjectId o) { return isHere(o) && marks[o] != Mark::Written; });
                if (next == needed.end()) {
                    marks[id] = Mark::Written;
                    ordered.push_back(id);
                    stack.pop_back();
                } else if (marks[*next] == Mark::Waiting) {
                    stack.push_back(*next);
                } else {
                    // Parents and sources need each other first: without sources there is an order.
                    for (const ObjectId member : stack) {
                        m_independent[member] = m_level.source(member) != noObject;
                        marks[member] = Mark::Waiting;
                    }
                    stack = {start};
                }
            }
        }
        if (ordered != m_level.layer(m_layer).objects)
            notice(noObject, {},
                   "Objects were reordered so that each follows its parent and its source.");
        return ordered;
    }

    static void dropNulls(Value& value) {
        std::erase_if(value.children(), [](const Value& child) { return child.is(Kind::Null); });
        std::ranges::for_each(value.children(), dropNulls);
    }

    /// Runs the rules that matter here. Those that are neither mended nor harmless fail the export.
    void mend(ObjectId id, Value& value) {
        std::vector<Problem> problems;
        Inspection inspection{m_level, m_types, m_layer, id, noObject, problems};
        inspection.strict = true;
        for (const Rule* rule : allRules()) {
            inspection.rule = rule;
            if (const auto check = id == noObject ? rule->checkLayer : rule->checkObject)
                check(inspection);
        }
        for (const Problem& problem : problems) {
            const std::string_view code = problem.rule->code;
            Value* culprit = value.at(problem.path);
            if (code == "null-value") {
                notice(id, problem.path,
                       concat(mention(joinPath(problem.path)), " was null, and was dropped."));
            } else if (code == "duplicate-key") {
                notice(id, problem.path,
                       concat("Only the last ", mention(joinPath(problem.path)), " was kept."));
            } else if (code == "not-a-number" && culprit) {
                culprit->assign(Value::number(0));
                notice(id, problem.path,
                       concat(mention(joinPath(problem.path)),
                              " was not a finite number, and became 0."));
            } else if (code == "decimal-for-integer" && culprit && culprit->is(Kind::Number)) {
                culprit->assign(Value::spelled(spellLike(culprit->text(), "0")));
            }
        }
        for (const Problem& problem : problems) {
            const std::string_view code = problem.rule->code;
            const Value* culprit = value.at(problem.path);
            const bool mended = code == "missing-version" || code == "dangling-parent" ||
                                (code == "dangling-source" && problem.fixable) ||
                                (culprit && culprit->is(Kind::Null) &&
                                 problem.path != ValuePath{"type"} && !problem.path.empty()) ||
                                (code == "wrong-shape" && isMendedProperty(id, culprit));
            if (problem.rule->severity == Severity::Error && !mended)
                m_result.notices.push_back({true, id, problem.path, problem.message});
        }
        dropNulls(value);
    }

    static bool isMendedProperty(ObjectId id, const Value* value) {
        const auto property = id != noObject && value ? propertyNamed(value->key()) : std::nullopt;
        return property && whyNot(*property, *value).empty();
    }

    Value strictObject(ObjectId id) {
        Value object =
            m_independent[id] ? m_values.value(id) : m_level.record(id).parse().toValue();
        mend(id, object);
        if (m_independent[id])
            notice(id, {"instanceOf"},
                   "It was written with all that it inherits, and is no longer an instance.");
        else if (!m_level.record(id).instanceOf.isNull() && m_level.source(id) == noObject)
            notice(id, {"instanceOf"}, "Its source does not exist, so instanceOf was dropped.");
        if (m_independent[id] || m_level.source(id) == noObject)
            object.remove("instanceOf");
        if (isHere(m_level.parent(id)))
            return object;
        object.remove("parentId");
        if (m_level.parent(id) != noObject) {
            const Transform world = Transform::nearest(m_level.world(id));
            object.set("position", toValue(world.position));
            object.set("rotation", toValue(world.rotation));
            object.set("scale", toValue(world.scale));
            sortStandardKeys(object);
            notice(id, {"parentId"},
                   "Its parent is in another layer, so it was written at its world transform.");
        } else if (!m_level.record(id).parentId.isNull()) {
            notice(id, {"parentId"}, "Its parent does not exist, so parentId was dropped.");
        }
        return object;
    }

    const Level& m_level;
    LayerId m_layer;
    const Template* m_types;
    EffectiveValues m_values;
    std::vector<bool> m_independent;
    Exported m_result;
};

} // namespace

Exported exportStrict(const Level& level, LayerId layer,
                      const std::shared_ptr<const Template>& types) {
    return StrictWriter(level, layer, types.get()).write();
}

} // namespace setpiece
