#include "core/check/Fixes.h"
#include "core/edit/Structure.h"
#include "core/model/Conventions.h"

#include <algorithm>

// What ids lead to.
namespace setpiece {
namespace {

void duplicateId(Inspection& in) {
    if (!in.level.object(in.id).sharesId)
        return;
    const ObjectId first = in.level.find(in.record().id, in.layer);
    if (first != in.id)
        in.report({"id"}, concat("Its id is also the id of ", mention(in.level.label(first)), '.'));
}

/// Not an error, since ids are unique per file and each layer looks among its own first.
void idInOtherLayer(Inspection& in) {
    if (!in.level.object(in.id).sharesId || isDerived(in.record().id) ||
        in.level.find(in.record().id, in.layer) != in.id)
        return;
    if (const ObjectId first = in.level.find(in.record().id); first != in.id)
        in.report({"id"}, concat("Its id is also the id of ", mention(in.level.label(first)),
                                 " in ", in.level.layer(in.level.object(first).layer).name(), '.'));
}

void danglingParent(Inspection& in) {
    if (!in.record().parentId.isNull() && in.level.object(in.id).namedParent == noObject)
        in.report({"parentId"},
                  concat("Its parent ", in.record().parentId.toString(), " does not exist."));
}

void danglingSource(Inspection& in) {
    if (!in.record().instanceOf.isNull() && in.level.object(in.id).namedSource == noObject)
        in.report({"instanceOf"}, concat("It is an instance of ", in.record().instanceOf.toString(),
                                         ", which does not exist."))
            .fixable = in.record().has(Property::Type);
}

void parentCycle(Inspection& in) {
    const Object& object = in.level.object(in.id);
    if (object.inParentCycle)
        in.report({"parentId"}, concat("It is its own ancestor, through its parent ",
                                       mention(in.level.label(object.namedParent)), '.'));
}

void instanceCycle(Inspection& in) {
    const Object& object = in.level.object(in.id);
    if (object.inInstanceCycle)
        in.report({"instanceOf"}, concat("It is an instance of itself, through ",
                                         mention(in.level.label(object.namedSource)), '.'));
}

void clearParent(Transaction& edit, const Problem& problem) {
    if (!sourceGivesParent(edit.level(), problem.object))
        removeCulprit(edit, problem);
    else
        editWhere(edit, problem,
                  [&](TextEditor& text) { text.set({"parentId"}, edit.referenceTo(noObject)); });
}

/// One cut opens a cycle, so the problems of its other members need nothing more.
template <bool Object::*inCycle, ObjectId Object::*next, void (*cut)(Transaction&, const Problem&)>
void breakCycles(Transaction& edit, std::span<const Problem> problems) {
    edit.flush();
    const Level& level = edit.level();
    std::vector<bool> opened(level.idLimit());
    for (const Problem& problem : problems) {
        if (opened[problem.object] || !(level.object(problem.object).*inCycle))
            continue;
        for (ObjectId id = problem.object; !opened[id]; id = level.object(id).*next)
            opened[id] = true;
        cut(edit, problem);
    }
}

template <class Visit>
void forEachRelative(Inspection& in, Visit visit) {
    if (in.record().has(Property::ParentId) && in.level.parent(in.id) != noObject)
        visit(in.level.parent(in.id), "parentId", "parent");
    if (in.level.source(in.id) != noObject)
        visit(in.level.source(in.id), "instanceOf", "source");
}

void crossLayerReference(Inspection& in) {
    forEachRelative(in, [&](ObjectId relative, const char* key, const char* role) {
        if (const LayerId layer = in.level.object(relative).layer; layer != in.layer)
            in.report({key},
                      concat("Its ", role, " is in another layer, ", in.level.layer(layer).name(),
                             ", where other tools will not find it."));
    });
}

void forwardReference(Inspection& in) {
    forEachRelative(in, [&](ObjectId relative, const char* key, const char* role) {
        const Object& other = in.level.object(relative);
        if (other.layer == in.layer && other.row > in.level.object(in.id).row &&
            in.isForOtherTools())
            in.report({key},
                      concat("Its ", role, " comes later in the file, which libHSON refuses."));
    });
}

void moveDown(Transaction& edit, std::span<const Problem> problems) {
    Objects objects;
    std::ranges::transform(problems, std::back_inserter(objects), &Problem::object);
    placeAfterDependencies(edit, objects);
}

void unresolvedLink(Inspection& in) {
    const auto isUnresolved = [&](const Uuid& id) {
        return !id.isNull() && in.level.holders(id).empty();
    };
    if (std::ranges::none_of(in.record().links, isUnresolved))
        return;
    ValuePath start{"parameters"};
    in.root().find("parameters").walk(start, [&](Node value, const ValuePath& path) {
        if (isUnresolved(idIn(value).value_or(Uuid())))
            in.report(value, path,
                      concat("The link ", mention(joinPath({path.begin() + 1, path.end()})),
                             " leads nowhere: no open layer has ", value.asString(), '.'));
    });
}

constexpr std::array referenceTable{
    Rule{"duplicate-id", Severity::Error, duplicateId, nullptr, "Give it a fresh id",
         each<giveFreshId>},
    Rule{"id-in-other-layer", Severity::Warning, idInOtherLayer},
    Rule{"dangling-parent", Severity::Error, danglingParent, nullptr, "Clear the parent",
         each<clearParent>},
    Rule{"dangling-source", Severity::Error, danglingSource, nullptr, "Clear instanceOf",
         each<removeCulprit>},
    Rule{"parent-cycle", Severity::Error, parentCycle, nullptr, "Break the cycle here",
         breakCycles<&Object::inParentCycle, &Object::namedParent, clearParent>},
    Rule{"instance-cycle", Severity::Error, instanceCycle, nullptr, "Break the cycle here",
         breakCycles<&Object::inInstanceCycle, &Object::namedSource, removeCulprit>},
    Rule{"cross-layer-reference", Severity::Warning, crossLayerReference},
    Rule{"forward-reference", Severity::Warning, forwardReference, nullptr, "Move it down the file",
         moveDown},
    Rule{"unresolved-link", Severity::Note, unresolvedLink},
};

} // namespace

std::span<const Rule> referenceRules() {
    return referenceTable;
}

} // namespace setpiece
