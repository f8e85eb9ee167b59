#include "core/space/Tuning.h"

#include "core/edit/Clipboard.h"
#include "core/model/Conventions.h"
#include "core/model/EffectiveValues.h"

namespace setpiece {
namespace {

void dropNamed(Value& parameters, const Value& description, std::string_view key) {
    const Value* name = description.find(key);
    const ValuePath path = name && name->is(Kind::String) ? splitPath(name->text()) : ValuePath();
    if (Value* group = path.empty() ? nullptr : parameters.at(parentPath(path)))
        group->remove(path.back());
}

void dropIdentity(Value& parameters, const Looks& looks, const std::string& type) {
    for (const char* key : {"nodes", "number", "form"})
        dropNamed(parameters, looks.of(type).path, key);
    for (const std::string& pathType : looks.railTypes()) {
        const Value& path = looks.of(pathType).path;
        if (const Value* nodeType = path.find("nodeType"); nodeType && nodeType->text() == type)
            dropNamed(parameters, path, "nodeNumber");
    }
}

/// Keeps the members that `known` has too, with the same kind of value.
void keepKnown(Value& group, const Value& known) {
    const MemberIndex index(known);
    std::vector<Value> kept;
    for (Value& member : group.children()) {
        const Value* same = index.find(member.key());
        if (!same || !same->is(member.kind()))
            continue;
        if (member.is(Kind::Object))
            keepKnown(member, *same);
        if (!member.is(Kind::Object) || !member.children().empty())
            kept.push_back(std::move(member));
    }
    group.children() = std::move(kept);
}

} // namespace

void pasteTuning(Transaction& edit, const Looks& looks, const Catalogue& catalogue,
                 std::string_view text, const Objects& objects) {
    edit.flush();
    const Level& level = edit.level();
    EffectiveValues values(level);
    pasteParameters(
        edit, text, objects, [&](ObjectId id, Value& parameters, const std::string& from) {
            const std::string& type = level.type(id);
            const Value object = values.value(id);
            const Value* own = object.find("parameters");
            dropIdentity(parameters, looks, type);
            dropIdentity(parameters, looks, from);
            // Bytes go only where bytes of the same type are, and nothing but tags goes beside
            // them.
            const bool isUndecoded = own && own->find(undecodedKey);
            std::erase_if(parameters.children(), [&](const Value& member) {
                return member.key() == undecodedKey ? !isUndecoded || from != type
                                                    : isUndecoded && member.key() != "tags";
            });
            if (from == type)
                return;
            Value known = catalogue.startingParameters(type);
            if (own && own->is(Kind::Object))
                known.overlay(*own);
            keepKnown(parameters, known);
        });
}

} // namespace setpiece
