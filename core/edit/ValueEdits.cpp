#include "core/edit/ValueEdits.h"

#include "core/model/EffectiveValues.h"
#include "core/model/RootShape.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace setpiece {
namespace {

using Work = std::function<void(TextEditor&, const Value& beneath)>;

ValuePath prefixOf(const ValuePath& path, std::size_t steps) {
    return {path.begin(), path.begin() + static_cast<std::ptrdiff_t>(steps)};
}

void refuseIf(const std::string& reason) {
    if (!reason.empty())
        throw Error(reason);
}

void checkNumbersIn(const Value& value) {
    if (!std::isfinite(value.asDouble()))
        throw Error(concat(mention(value.text()), " is too large for a number."));
    std::ranges::for_each(value.children(), checkNumbersIn);
}

void checkObject(const Level& level, ObjectId id, Node object, const std::string& key) {
    const std::optional<Property> property = propertyNamed(key);
    const Node value = object.find(key);
    if (property && value && (property != Property::Parameters || !value.is(Kind::Object)))
        refuseIf(whyNot(*property, value.toValue()));
    const Uuid named = idIn(value).value_or(Uuid());
    const ObjectId holder = level.find(named, level.object(id).layer);
    if (property == Property::Id && holder != noObject && holder != id)
        throw Error(concat(mention(level.label(holder)), " has that id already."));
    if (property == Property::Id && !value && !level.referrers(level.record(id).id).empty())
        throw Error("Other objects refer to this id, so it cannot be removed.");
    if ((property == Property::Type || property == Property::InstanceOf) && !object.find("type") &&
        idIn(object.find("instanceOf")).value_or(Uuid()).isNull())
        throw Error("An object needs a type unless it is an instance.");
}

void editRoot(Transaction& edit, LayerId layer, const ValuePath& path, const Work& work) {
    if (layer == noLayer)
        throw Error("Nothing is selected.");
    if (path.front() == "objects")
        throw Error("A layer's objects are edited in the tree.");
    edit.editFrame(layer, [&](TextEditor& text) {
        work(text, Value::object());
        const auto check = [&](const ValuePath& at) {
            if (const Node value = text.root().at(at))
                refuseIf(whyNotAtRoot(at, value));
        };
        check(prefixOf(path, std::min<std::size_t>(path.size(), 2)));
        if (path == ValuePath{"metadata"}) {
            for (const std::string_view key : metadataKeys)
                check(childPath(path, std::string(key)));
        }
        if (path.front() == "version" && !text.root().find("version"))
            throw Error("An HSON file needs its version.");
    });
}

void editEach(Transaction& edit, const Subject& subject, const ValuePath& path, const Work& work) {
    if (path.empty())
        throw Error("The path of a value must not be empty.");
    if (subject.objects.empty())
        editRoot(edit, subject.layer, path, work);
    if (subject.objects.size() > 1 && path.front() == "id")
        throw Error("Each object needs an id of its own. Edit them one at a time.");
    EffectiveValues values(edit.level());
    const std::optional<Property> property = propertyNamed(path.front());
    const std::optional<Value> standard = property ? defaultOf(*property) : std::nullopt;
    for (const ObjectId id : subject.objects) {
        Value beneath = Value::object();
        if (const Value* inherited = values.inherited(id).find(path.front()))
            beneath.add(path.front(), standard && standard->is(Kind::Array)
                                          ? mendedVector(*inherited, *standard)
                                          : *inherited);
        else if (standard)
            beneath.add(path.front(), *standard);
        edit.edit(id, [&](TextEditor& text) {
            if (standard && path.size() > 1 && edit.record(id).isMalformed(*property))
                text.set({path.front()},
                         mendedVector(text.root().find(path.front()).toValue(), *standard));
            work(text, beneath);
            checkObject(edit.level(), id, text.root(), path.front());
        });
    }
}

/// The length of the path to the first list within `steps` of it, if there is one.
std::optional<std::size_t> firstList(Node own, const Value& beneath, const ValuePath& path,
                                     std::size_t steps) {
    const Value* inherited = &beneath;
    for (std::size_t step = 0; step < steps; ++step) {
        own = own.find(path[step]);
        inherited = inherited ? inherited->find(path[step]) : nullptr;
        if (own ? own.is(Kind::Array) : inherited && inherited->is(Kind::Array))
            return step + 1;
    }
    return std::nullopt;
}

void ownList(TextEditor& text, const Value& beneath, const ValuePath& path, std::size_t steps) {
    if (const auto length = firstList(text.root(), beneath, path, steps)) {
        if (const ValuePath list = prefixOf(path, *length); !text.root().at(list))
            text.set(list, *beneath.at(list));
    }
}

/// A list overrides as a whole, so one that is only in `beneath`, the inherited values, is copied
/// in first.
void overrideValue(TextEditor& text, const Value& beneath, const ValuePath& path,
                   const Value& value) {
    ownList(text, beneath, path, path.size() - 1);
    if (const Value* inherited = beneath.at(path);
        inherited && !text.root().at(path) && !value.is(Kind::Object))
        text.set(path, *inherited); // So that a number keeps the kind it had.
    text.set(path, value);
}

std::optional<Value> effectiveAt(const TextEditor& text, const Value& beneath,
                                 const ValuePath& path) {
    Value merged = beneath;
    if (const Node own = text.root().find(path.front())) {
        Value overrides = Value::object();
        overrides.add(path.front(), own.toValue());
        merged.overlay(std::move(overrides));
    }
    const Value* found = merged.at(path);
    return found ? std::optional(*found) : std::nullopt;
}

void refuseIfInherited(const TextEditor& text, const Value& beneath, const ValuePath& path,
                       std::string_view verb) {
    if (beneath.at(path) && !firstList(text.root(), beneath, path, path.size() - 1))
        throw Error(concat(mention(path.back()), " is inherited. ", verb,
                           " it in the source, or make this instance independent."));
}

} // namespace

Value mendedVector(const Value& vector, Value standard) {
    const std::size_t shared = std::min(vector.children().size(), standard.children().size());
    for (std::size_t i = 0; i < shared && vector.is(Kind::Array); ++i) {
        const Value& component = vector.children()[i];
        if (component.is(Kind::Number) && std::isfinite(component.asDouble()))
            standard.children()[i] = component;
    }
    return standard;
}

void checkNamesIn(const Value& value) {
    for (const Value& child : value.children()) {
        if (value.is(Kind::Object))
            refuseIf(whyNotAName(child.key()));
        checkNamesIn(child);
    }
}

void exchangeIds(TextEditor& text, const NewId& newId) {
    text.respellEach([&](Node value, const ValuePath& path) -> std::optional<std::string> {
        const std::optional<Uuid> old = idIn(value);
        const std::optional<Property> property = propertyNamed(path.front());
        const bool isLabel = property == Property::Name || property == Property::Type;
        const Value* id = old && property && !isLabel ? newId(*old, *property) : nullptr;
        if (!id)
            return std::nullopt;
        return writeString(id->text(), value.token().quoting);
    });
}

void fillMissing(TextEditor& text, const Value& inherited) {
    text.merge(inherited, TextEditor::Existing::Keep);
}

void setValue(Transaction& edit, const Subject& subject, const ValuePath& path, const Value& value,
              TextEditor::Numbers numbers) {
    checkNamesIn(value);
    checkNumbersIn(value);
    editEach(edit, subject, path, [&](TextEditor& text, const Value& beneath) {
        for (std::size_t step = 0; step < path.size() && !text.root().at(path); ++step)
            refuseIf(whyNotAName(path[step]));
        overrideValue(text, beneath, path, value);
        if (numbers == TextEditor::Numbers::AsGiven)
            text.set(path, value, numbers);
    });
}

void updateValue(Transaction& edit, const Subject& subject, const ValuePath& path,
                 const Value& fallback, const std::function<Value(const Value&)>& compute) {
    editEach(edit, subject, path, [&](TextEditor& text, const Value& beneath) {
        overrideValue(text, beneath, path,
                      compute(effectiveAt(text, beneath, path).value_or(fallback)));
    });
}

void resetValue(Transaction& edit, const Subject& subject, const ValuePath& path) {
    editEach(edit, subject, path, [&](TextEditor& text, const Value& beneath) {
        ValuePath gone = path;
        if (const auto length = firstList(text.root(), beneath, path, path.size() - 1)) {
            gone = prefixOf(path, *length);
            if (!beneath.at(path) || !text.root().at(path)) {
                text.remove(path);
                return;
            }
            text.set(path, *beneath.at(path));
            if (text.root().at(gone).toValue() != *beneath.at(gone))
                return;
        }
        do {
            text.remove(gone);
            gone.pop_back();
        } while (!gone.empty() && beneath.at(gone) && text.root().at(gone).is(Kind::Object) &&
                 text.root().at(gone).size() == 0);
    });
}

void removeValue(Transaction& edit, const Subject& subject, const ValuePath& path) {
    editEach(edit, subject, path, [&](TextEditor& text, const Value& beneath) {
        refuseIfInherited(text, beneath, path, "Remove");
        ownList(text, beneath, path, path.size() - 1);
        text.remove(path);
    });
}

void addMember(Transaction& edit, const Subject& subject, const ValuePath& path,
               const Value& value) {
    checkNamesIn(value);
    checkNumbersIn(value);
    editEach(edit, subject, path, [&](TextEditor& text, const Value& beneath) {
        refuseIf(whyNotAName(path.back()));
        if (path.size() == 1 && !subject.objects.empty() && propertyNamed(path.back()))
            throw Error(
                concat(mention(path.back()), " is a standard property. Choose another name."));
        if (effectiveAt(text, beneath, path))
            throw Error(concat("There is already a member named ", mention(path.back()), '.'));
        overrideValue(text, beneath, path, value);
    });
}

void renameMember(Transaction& edit, const Subject& subject, const ValuePath& path,
                  const std::string& key) {
    refuseIf(whyNotAName(key));
    const bool standard = subject.objects.empty()
                              ? std::ranges::find(rootKeys, key) != rootKeys.end()
                              : propertyNamed(key).has_value();
    if (path.size() == 1 && standard)
        throw Error(concat(mention(key), " is a standard property. Choose another name."));
    editEach(edit, subject, path, [&](TextEditor& text, const Value& beneath) {
        refuseIfInherited(text, beneath, path, "Rename");
        if (key != path.back() && effectiveAt(text, beneath, childPath(parentPath(path), key)))
            throw Error(concat("There is already a member named ", mention(key), '.'));
        ownList(text, beneath, path, path.size() - 1);
        text.rename(path, key);
    });
}

void insertItem(Transaction& edit, const Subject& subject, const ValuePath& list, std::size_t index,
                const Value& value) {
    checkNamesIn(value);
    editEach(edit, subject, list, [&](TextEditor& text, const Value& beneath) {
        ownList(text, beneath, list, list.size());
        if (!text.root().at(list))
            text.set(list, Value::array());
        text.insertItem(list, index, value);
    });
}

void moveItem(Transaction& edit, const Subject& subject, const ValuePath& list, std::size_t from,
              std::size_t to) {
    editEach(edit, subject, list, [&](TextEditor& text, const Value& beneath) {
        ownList(text, beneath, list, list.size());
        text.moveItem(list, from, to);
    });
}

void setFlag(Transaction& edit, const Objects& objects, Property flag, bool value) {
    edit.flush();
    const Level& level = edit.level();
    const auto flagOf = [&](ObjectId id) {
        return flag == Property::IsExcluded ? level.isExcluded(id) : level.isVisible(id);
    };
    const bool standard = flag == Property::IsEditorVisible;
    // Sources first: what an instance must say depends on what they say afterwards.
    for (const bool instances : {false, true}) {
        for (const ObjectId id : objects) {
            if (instances != (level.source(id) != noObject))
                continue;
            const bool sourceMayChange =
                instances && objects.size() > 1 && level.source(level.source(id)) != noObject;
            const bool implied =
                !sourceMayChange && value == (instances ? flagOf(level.source(id)) : standard);
            if (flagOf(id) == value && !sourceMayChange)
                continue;
            edit.edit(id, [&](TextEditor& text) {
                if (implied)
                    text.remove({keyOf(flag)});
                else
                    text.set({keyOf(flag)}, Value::boolean(value));
            });
        }
        edit.flush();
    }
}

void setLink(Transaction& edit, const Subject& subject, const ValuePath& path, ObjectId target) {
    setValue(edit, subject, path, edit.referenceTo(target));
}

void changeId(Transaction& edit, ObjectId id, const Value& newId) {
    edit.flush();
    const Level& level = edit.level();
    const Uuid old = level.record(id).id;
    setValue(edit, {{id}}, {"id"}, newId);
    const auto follow = [&](const Uuid& named, Property in) {
        const bool refers =
            in == Property::ParentId || in == Property::InstanceOf || in == Property::Parameters;
        return refers && named == old ? &newId : nullptr;
    };
    const std::span<const ObjectId> uses = level.referrers(old);
    for (const ObjectId referrer : std::set(uses.begin(), uses.end())) {
        if (level.find(old, level.object(referrer).layer) == id)
            edit.edit(referrer, [&](TextEditor& text) { exchangeIds(text, follow); });
    }
}

} // namespace setpiece
