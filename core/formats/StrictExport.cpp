#include "core/formats/StrictExport.h"

#include "core/edit/Placement.h"
#include "core/edit/Restyle.h"
#include "core/edit/Structure.h"
#include "core/formats/InheritedProblems.h"
#include "core/model/Conventions.h"
#include "core/model/EffectiveValues.h"
#include "core/text/Number.h"
#include "core/text/SyntaxTraps.h"

#include <algorithm>
#include <set>

namespace setpiece {
namespace {

/// The values of one object, or of the root, that cannot be written as they are.
struct Repairs {
    std::set<ValuePath> nulls;
    std::set<ValuePath> notNumbers;
    std::set<ValuePath> integers;

    void apply(Value& value, ValuePath& path) const {
        if (value.is(Kind::String) && notNumbers.contains(path) && isNonFiniteWord(value.text()))
            value.assign(Value::number(0));
        else if (value.is(Kind::Number) && integers.contains(path))
            value.assign(Value::spelled(spellLike(value.text(), "0")));
        std::size_t index = 0;
        for (Value& child : value.children()) {
            path.push_back(value.is(Kind::Array) ? std::to_string(index++) : child.key());
            apply(child, path);
            path.pop_back();
        }
        std::erase_if(value.children(), [](const Value& child) { return child.is(Kind::Null); });
    }
};

bool isMended(const Problem& problem, const Value& repaired, const Repairs& repairs) {
    const std::string_view code = problem.rule->code;
    if (code == "missing-version" || code == "dangling-parent")
        return true;
    if (code == "dangling-source")
        return problem.fixable;
    if (code != "wrong-shape" && code != "malformed-id")
        return false;
    const Value* culprit = repaired.at(problem.path);
    if (!culprit)
        return repairs.nulls.contains(problem.path);
    const auto property = problem.object == noObject || problem.path.empty()
                              ? std::nullopt
                              : propertyNamed(culprit->key());
    return property && whyNot(*property, *culprit).empty();
}

class StrictWriter {
public:
    StrictWriter(const Level& level, LayerId layer, const Template* types)
        : m_level(level), m_layer(layer), m_types(types), m_values(level),
          m_inherited(level, types) {}

    Exported write() {
        const Frame& frame = *m_level.layer(m_layer).frame;
        Value root = frame.tree.toValue();
        mend(noObject, root);
        const Value* version = root.find("version");
        root.set("version",
                 Value::spelled(std::to_string(version && version->is(Kind::Number)
                                                   ? toUint64(version->text()).value_or(1)
                                                   : 1)));
        if (!root.find("$schema"))
            root.add("$schema", Value::string(schemaAddress));
        std::vector<Value> objects;
        Objects inFile = m_level.layer(m_layer).objects;
        // HedgeSet would put a group in the game, excluded or not.
        std::erase_if(inFile, [&](ObjectId id) { return isGroup(m_level, id); });
        std::ranges::copy_if(inFile, std::inserter(m_independent, m_independent.end()),
                             [&](ObjectId id) { return cannotStayAnInstance(id); });
        Objects ordered = inDependencyOrder(m_level, m_level.layer(m_layer).objects, m_independent);
        std::erase_if(ordered, [&](ObjectId id) { return isGroup(m_level, id); });
        if (ordered != inFile)
            notice(noObject, {},
                   "Objects were reordered so that each follows its parent and its source.");
        for (const ObjectId id : ordered) {
            const std::size_t noticesBefore = m_result.notices.size();
            objects.push_back(strictObject(id));
            if (std::ranges::none_of(std::span(m_result.notices).subspan(noticesBefore),
                                     &Notice::isError))
                checkResult(id, objects.back());
        }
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

    [[nodiscard]] bool isGrouped(ObjectId id) const {
        return m_level.parent(id) != parentBeyondGroups(m_level, id);
    }

    /// Dissolving a group gives its members other transforms, which an instance would inherit.
    [[nodiscard]] bool involvesGroup(ObjectId instance) const {
        const ObjectId source = m_level.source(instance);
        return source != noObject &&
               (isGrouped(instance) || isGrouped(source) || isGroup(m_level, source));
    }

    void dissolveGroupsAbove(ObjectId id, Value& object) {
        const ObjectId parent = parentBeyondGroups(m_level, id);
        Transform local;
        try {
            local = localFor(m_level, id, m_level.world(id),
                             isHere(parent) ? m_level.world(parent) : Mat4(1));
        } catch (const Error& error) {
            m_result.notices.push_back({true, id, {"parentId"}, error.what()});
            return;
        }
        object.remove("parentId");
        if (isHere(parent))
            object.set("parentId", *m_values.value(parent).find("id"));
        else if (parent != noObject)
            notice(id, {"parentId"},
                   "Its parent is in another layer, so it was written at its world transform.");
        object.set("position", toValue(local.position));
        if (local.rotation != m_level.local(id).rotation)
            object.set("rotation", toValue(local.rotation));
        if (local.scale != m_level.local(id).scale)
            object.set("scale", toValue(local.scale));
        sortStandardKeys(object);
    }

    /// Dropping its null parent or null values would let the source's show through.
    [[nodiscard]] bool cannotStayAnInstance(ObjectId id) const {
        const ObjectId source = m_level.source(id);
        if (source == noObject)
            return false;
        const bool namesParent = !m_level.record(id).parentId.isNull();
        return !isHere(source) || m_level.record(id).oddities.null || involvesGroup(id) ||
               ((sourceGivesParent(m_level, id) || namesParent) && !isHere(m_level.parent(id))) ||
               (m_level.parent(source) != noObject && !isHere(m_level.parent(source)));
    }

    [[nodiscard]] std::vector<Problem> problemsOf(ObjectId id) const {
        std::vector<Problem> problems;
        Inspection inspection{m_level, m_types, m_layer, id, noObject, problems};
        inspection.strict = true;
        for (const Rule* rule : allRules()) {
            inspection.rule = rule;
            if (const auto check = id == noObject ? rule->checkLayer : rule->checkObject)
                check(inspection);
        }
        return problems;
    }

    /// Runs the rules that matter here. Errors that are not mended fail the export.
    void mend(ObjectId id, Value& value) {
        std::vector<Problem> problems = problemsOf(id);
        if (m_independent.contains(id))
            std::ranges::move(m_inherited.of(id, m_values.tree(id)), std::back_inserter(problems));
        const std::size_t noticesBefore = m_result.notices.size();
        Repairs repairs;
        for (const Problem& problem : problems) {
            const std::string_view code = problem.rule->code;
            const std::string path = mention(joinPath(problem.path));
            if (code == "null-value" && repairs.nulls.insert(problem.path).second) {
                notice(id, problem.path, concat(path, " was null, and was dropped."));
            } else if (code == "duplicate-key") {
                notice(id, problem.path, concat("Only the last ", path, " was kept."));
            } else if (code == "not-a-number" && repairs.notNumbers.insert(problem.path).second) {
                notice(id, problem.path, concat(path, " was not a finite number, and became 0."));
            } else if (code == "decimal-for-integer") {
                repairs.integers.insert(problem.path);
            }
        }
        abridgeNotices(noticesBefore);
        ValuePath path;
        repairs.apply(value, path);
        const std::size_t errorsBefore = m_result.notices.size();
        for (const Problem& problem : problems) {
            if (problem.rule->severity == Severity::Error && !isMended(problem, value, repairs))
                m_result.notices.push_back({true, id, problem.path, problem.message});
        }
        abridgeNotices(errorsBefore);
    }

    void abridgeNotices(std::size_t first) {
        constexpr std::size_t mostForOneObject = 20;
        std::vector<Notice>& notices = m_result.notices;
        if (notices.size() <= first + mostForOneObject + 1)
            return;
        const std::size_t more = notices.size() - first - mostForOneObject;
        notices.resize(first + mostForOneObject + 1);
        notices.back().message = concat("And ", counted(more, "more value"), " like these.");
    }

    /// Faults that the rules report elsewhere, or not at all until a null has been dropped.
    void checkResult(ObjectId id, const Value& object) {
        const auto fail = [&](const std::string& key, const std::string& reason) {
            notice(id, {key}, reason);
            m_result.notices.back().isError = true;
        };
        for (const Value& member : object.children()) {
            const std::optional<Property> property = propertyNamed(member.key());
            if (const std::string reason = property ? whyNot(*property, member) : "";
                !reason.empty())
                fail(member.key(), reason);
        }
        if (!object.find("type") && !object.find("instanceOf"))
            fail("type", "It would be left without a type.");
    }

    Value strictObject(ObjectId id) {
        Value object =
            m_independent.contains(id) ? m_values.value(id) : m_level.record(id).parse().toValue();
        mend(id, object);
        if (m_level.object(id).inParentCycle || m_level.object(id).inInstanceCycle)
            return object;
        if (m_independent.contains(id) && !involvesGroup(id))
            notice(id, {"instanceOf"},
                   "It was written with all that it inherits, and is no longer an instance.");
        else if (!m_level.record(id).instanceOf.isNull() && m_level.source(id) == noObject)
            notice(id, {"instanceOf"}, "Its source does not exist, so instanceOf was dropped.");
        if (m_independent.contains(id) || m_level.source(id) == noObject)
            object.remove("instanceOf");
        if (isGrouped(id)) {
            dissolveGroupsAbove(id, object);
            return object;
        }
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
    InheritedProblems m_inherited;
    std::unordered_set<ObjectId> m_independent;
    Exported m_result;
};

} // namespace

Exported exportStrict(const Level& level, LayerId layer,
                      const std::shared_ptr<const Template>& types) {
    return StrictWriter(level, layer, types.get()).write();
}

} // namespace setpiece
