#include "core/edit/Clipboard.h"

#include "core/edit/Copying.h"
#include "core/edit/Placement.h"
#include "core/edit/Restyle.h"
#include "core/edit/ValueEdits.h"
#include "core/model/EffectiveValues.h"
#include "core/text/Parser.h"

#include <algorithm>

namespace setpiece {
namespace {

constexpr int clipboardVersion = 1;

std::string_view withoutTrailingComma(std::string_view text) {
    text = text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
    return text.ends_with("},") || text.ends_with("],") ? text.substr(0, text.size() - 1) : text;
}

LayerFile readObjects(std::string_view text) {
    text = withoutTrailingComma(text);
    const auto asList = [&](std::string_view open, std::string_view close) {
        return LayerFile::read(
            SharedText::of(concat("{\"objects\": ", open, text, '\n', close, '}')));
    };
    try {
        const SyntaxTree tree = parseView(text);
        if (tree.root().is(Kind::Array))
            return asList("", "");
        if (tree.root().find("objects"))
            return LayerFile::read(SharedText::of(std::string(text)));
        const bool braceless =
            tree.root().is(Kind::Object) && tree.root().token().quoting == Quoting::None;
        return braceless ? asList("[{", "}]") : asList("[", "]");
    } catch (const Error&) {
        return asList("[", "]");
    }
}

Level clipboardLevel(std::string_view text) {
    Level level;
    try {
        level.addLayers({{Layer(), readObjects(text)}});
    } catch (const Error& error) {
        throw Error(concat("The clipboard does not hold HSON objects. Line ", error.position.line,
                           ": ", error.what()));
    }
    if (level.layer(0).frame->root().at({"setpiece", "version"}).asDouble() > clipboardVersion)
        throw Error("The clipboard was filled by a newer version of Setpiece. Paste it there.");
    const Objects objects = level.allObjects();
    if (objects.empty() || std::ranges::any_of(objects, [&](ObjectId id) {
            return !level.record(id).has(Property::Type) &&
                   !level.record(id).has(Property::InstanceOf);
        }))
        throw Error(
            "The clipboard does not hold HSON objects: each needs a type or an instanceOf.");
    return level;
}

/// Makes objects stand alone whose parent or source is neither on the clipboard nor in `target`.
void replaceAbsentRelatives(Level& clip, const Level& target) {
    const FramePtr frame = clip.layer(0).frame;
    const Value outside = frame->root().at({"setpiece", "outside"}).toValue();
    const MemberIndex index(outside);
    const auto isAbsent = [&](const Uuid& id) {
        return !id.isNull() && clip.find(id) == noObject && target.find(id) == noObject;
    };
    Transaction edit(clip);
    edit.allowCycles();
    for (const ObjectId id : clip.allObjects()) {
        const Value* known = outside.is(Kind::Object) ? index.find(std::to_string(id)) : nullptr;
        edit.edit(id, [&](TextEditor& text) {
            const Value* inherited = known ? known->find("inherited") : nullptr;
            if (inherited && isAbsent(clip.record(id).instanceOf)) {
                fillMissing(text, *inherited);
                text.remove({"instanceOf"});
            }
            const Value* world = known ? known->find("world") : nullptr;
            // The parent that it had where it was copied may have been inherited.
            const Value* noted = known ? known->find("parentId") : nullptr;
            const Node own = text.root().find("parentId");
            const auto parent = own ? idIn(own) : noted ? idIn(*noted) : std::nullopt;
            if (!parent || !isAbsent(*parent))
                return;
            text.remove({"parentId"});
            if (world)
                text.merge(*world, TextEditor::Existing::Replace);
        });
    }
    edit.commit();
}

Value worldParts(const Level& level, ObjectId id) {
    const Transform local = level.local(id);
    const Transform world = Transform::nearest(level.world(id), local.scale);
    Value parts = Value::object();
    parts.add("position", toValue(world.position));
    if (glm::length(world.rotation - local.rotation) > 1e-6)
        parts.add("rotation", toValue(world.rotation));
    if (glm::length(world.scale - local.scale) > 1e-6)
        parts.add("scale", toValue(world.scale));
    return parts;
}

} // namespace

std::string clipboardText(const Level& level, const Objects& objects, const Value& notes) {
    Objects all = withDescendants(level, objects);
    level.sortInFileOrder(all);
    const ObjectSet copied(all);
    const auto isOutside = [&](ObjectId id) { return id != noObject && !copied.contains(id); };
    LayerFile file = LayerFile::empty();
    file.frame = file.frame->readyForObjects();
    Value outside = Value::object();
    EffectiveValues values(level);
    for (const ObjectId id : all) {
        Value known = Value::object();
        if (isOutside(level.source(id)))
            known.add("inherited", values.inherited(id));
        if (isOutside(level.parent(id))) {
            known.add("parentId", Value::string(level.record(level.parent(id)).id.toString()));
            known.add("world", worldParts(level, id));
        }
        if (!known.children().empty())
            outside.add(std::to_string(file.records.size()), known);
        file.records.push_back(
            restyled(level.record(id), level.frameOf(id), *file.frame, Comments::Keep));
    }
    if (!outside.children().empty() || !notes.children().empty()) {
        TextEditor text(file.frame->tree.text.view);
        text.set({"setpiece", "version"}, Value::integer(clipboardVersion));
        text.set({"setpiece", "outside"}, outside);
        for (const Value& note : notes.children())
            text.set({"setpiece", note.key()}, note);
        file.frame = file.frame->withText(text.text());
    }
    return file.bytes();
}

Value paste(Transaction& edit, std::string_view text, LayerId layer,
            const std::optional<Vec3>& centre) {
    edit.flush();
    Level clip = clipboardLevel(text);
    replaceAbsentRelatives(clip, edit.level());
    const Objects pasted = Copier(edit, clip, layer).copy();
    edit.flush();
    if (centre)
        transformObjects(edit, pasted, translation(*centre - centreOf(edit.level(), pasted)));
    edit.selection = pasted;
    return clip.layer(0).frame->root().find("setpiece").toValue();
}

std::string parametersText(const Level& level, ObjectId id) {
    const Value object = EffectiveValues(level).value(id);
    const Value* parameters = object.find("parameters");
    if (!parameters)
        throw Error(concat(mention(level.label(id)), " has no parameters."));
    Value holder = Value::object();
    holder.add("type", Value::string(level.type(id)));
    holder.add("parameters", *parameters);
    return writeDocument(holder);
}

void pasteParameters(Transaction& edit, std::string_view text, const Objects& objects,
                     const Narrowing& narrow) {
    const Value pasted = parseValue(withoutTrailingComma(text));
    const Value* owner = pasted.find("objects")      ? pasted.at({"objects", "0"})
                         : pasted.find("parameters") ? &pasted
                                                     : nullptr;
    const Value* parameters = owner                    ? owner->find("parameters")
                              : pasted.find("objects") ? nullptr
                                                       : &pasted;
    if (!parameters || !parameters->is(Kind::Object) || parameters->children().empty())
        throw Error("The clipboard does not hold parameters.");
    checkNamesIn(*parameters);

    const Value* type = owner ? owner->find("type") : nullptr;
    bool anyFits = false;
    for (const ObjectId id : objects) {
        Value members = Value::object();
        Value& fitting = members.add("parameters", *parameters);
        if (narrow)
            narrow(id, fitting, type ? type->text() : "");
        if (fitting.children().empty())
            continue;
        anyFits = true;
        edit.edit(
            id, [&](TextEditor& object) { object.merge(members, TextEditor::Existing::Replace); });
    }
    if (!anyFits)
        throw Error("The selection has none of the parameters on the clipboard.");
}

} // namespace setpiece
