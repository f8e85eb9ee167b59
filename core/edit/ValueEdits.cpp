#include "core/edit/ValueEdits.h"

#include "core/model/EffectiveValues.h"
#include "core/model/RootShape.h"
#include "core/text/Number.h"

#include <algorithm>
#include <cmath>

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

void checkNamesIn(const Value& value) {
    for (const Value& child : value.children()) {
        if (value.is(Kind::Object))
            refuseIf(whyNotAName(child.key()));
        checkNamesIn(child);
    }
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

void editEach(Transaction& edit, const Subject& subject, const ValuePath& path, const Work& work) {
    if (path.empty())
        throw Error("The path of a value must not be empty.");
    if (subject.objects.empty()) {
        if (path.front() == "objects")
            throw Error("A layer's objects are edited in the tree.");
        edit.editFrame(subject.layer, [&](TextEditor& text) {
            work(text, Value::object());
            if (const Node edited =
                    text.root().at(prefixOf(path, std::min<std::size_t>(path.size(), 2))))
                refuseIf(whyNotAtRoot(path, edited));
        });
    }
    EffectiveValues values(edit.level());
    const std::optional<Property> property = propertyNamed(path.front());
    const std::optional<Value> standard = property ? defaultOf(*property) : std::nullopt;
    for (const ObjectId id : subject.objects) {
        Value beneath = Value::object();
        if (const Value* inherited = values.inherited(id).find(path.front()))
            beneath.add(path.front(), *inherited);
        else if (standard)
            beneath.add(path.front(), *standard);
        edit.edit(id, [&](TextEditor& text) {
            if (standard && path.size() > 1 && edit.record(id).isMalformed(*property))
                text.set({path.front()}, *standard);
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

void overrideValue(TextEditor& text, const Value& beneath, const ValuePath& path,
                   const Value& value) {
    ownList(text, beneath, path, path.size() - 1);
    if (const Value* inherited = beneath.at(path);
        inherited && !text.root().at(path) && !value.is(Kind::Object))
        text.set(path, *inherited); // So that a number keeps the kind it had.
    text.set(path, value);
}

void fillMissing(TextEditor& text, const Value& inherited, const ValuePath& path) {
    for (const Value& member : inherited.children()) {
        const ValuePath at = childPath(path, member.key());
        const Node own = text.root().at(at);
        if (!own)
            text.set(at, member);
        else if (own.is(Kind::Object) && member.is(Kind::Object))
            fillMissing(text, member, at);
    }
}

void setValue(Transaction& edit, const Subject& subject, const ValuePath& path, const Value& value,
              TextEditor::Numbers numbers) {
    checkNamesIn(value);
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
        ownList(text, beneath, path, path.size() - 1);
        text.rename(path, key);
    });
}

void insertItem(Transaction& edit, const Subject& subject, const ValuePath& list, std::size_t index,
                const Value& value) {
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
    setValue(edit, subject, path,
             target == noObject ? Value::string(Uuid().toString()) : edit.referenceTo(target));
}

void changeId(Transaction& edit, ObjectId id, const Value& newId) {
    const Level& level = edit.level();
    const Uuid old = level.record(id).id;
    setValue(edit, {{id}}, {"id"}, newId);
    for (const ObjectId referrer : level.referrers(old)) {
        if (level.find(old, level.object(referrer).layer) != id)
            continue;
        edit.edit(referrer, [&](TextEditor& text) {
            std::vector<ValuePath> uses;
            ValuePath path;
            text.root().walk(path, [&](Node value, const ValuePath& at) {
                if (idIn(value) == old && at.front() != "id" && propertyNamed(at.front()))
                    uses.push_back(at);
            });
            for (const ValuePath& use : uses)
                text.set(use, newId);
        });
    }
}

Value reshaped(const Value& value, ValueShape shape) {
    const bool numeric = !value.text().empty() && numberLength(value.text()) == value.text().size();
    const std::string number = numeric ? value.text() : value.asBool() ? "1" : "0";
    switch (shape) {
    case ValueShape::Text:
        if (value.isContainer())
            return Value::string(
                value.children().empty() ? "" : writeValue(value, TextStyle::singleLine()));
        return Value::string(value.is(Kind::Null) ? "" : value.text());
    case ValueShape::Integer:
        return Value::spelled(isIntegerSpelling(number)
                                  ? number
                                  : spellLike(spellFloat(std::round(toDouble(number))), "0"));
    case ValueShape::Decimal:
        return Value::spelled(spellLike(number, "0.0"));
    case ValueShape::Boolean:
        return Value::boolean(value.text() == "true" || toDouble(number) != 0);
    case ValueShape::Link:
        return Uuid::parse(value.text()) ? value : Value::string(Uuid().toString());
    case ValueShape::Vector: {
        Vec3 vector(toDouble(number));
        for (std::size_t i = 0; i < std::min<std::size_t>(3, value.children().size()); ++i)
            vector[static_cast<int>(i)] = value.children()[i].asDouble();
        return toValue(vector);
    }
    case ValueShape::List:
        return value.isContainer() || value.is(Kind::Null) ? Value::array(value.children())
                                                           : Value::array({value});
    case ValueShape::Group: {
        Value group = Value::object();
        for (const Value& child : value.children())
            group.add(value.is(Kind::Object) ? child.key()
                                             : concat("item", group.children().size()),
                      child);
        if (!value.isContainer() && !value.is(Kind::Null))
            group.add("value", value);
        return group;
    }
    case ValueShape::Null:
        break;
    }
    return {};
}

} // namespace setpiece
