#include "core/compare/Wording.h"

#include "core/model/Conventions.h"

#include <QString>

#include <glm/trigonometric.hpp>

#include <algorithm>
#include <cmath>

namespace setpiece {
namespace {

std::string spelledOnOneLine(const Value& value) {
    return printable(writeValue(value, TextStyle::singleLine()));
}

std::string withLinksNamed(const Value& value, const Level& level, LayerId layer) {
    if (const std::optional<Uuid> id = idIn(value)) {
        const ObjectId target = level.find(*id, layer);
        return id->isNull()         ? "no object"
               : target == noObject ? value.text()
                                    : titleOf(level, target);
    }
    if (!value.is(Kind::Array))
        return spelledOnOneLine(value);
    std::string items;
    for (const Value& item : value.children())
        items += concat(items.empty() ? "" : ", ", withLinksNamed(item, level, layer));
    return concat('[', items, ']');
}

std::string inFewDigits(double number) {
    return QString::number(number, number >= 1000 ? 'f' : 'g', number >= 1000 ? 0 : 4)
        .toStdString();
}

/// "moved by 2.5" or "turned by 90 degrees". Empty for any other value.
std::string extentOf(const ValueChange& change) {
    const auto property = change.path.size() == 1 ? propertyNamed(change.path[0]) : std::nullopt;
    if (!property || !change.before || !change.after ||
        !whyNot(*property, *change.before).empty() || !whyNot(*property, *change.after).empty())
        return {};
    const auto along = [&](std::size_t axis) {
        return change.after->children()[axis].asDouble() -
               change.before->children()[axis].asDouble();
    };
    if (property == Property::Position)
        return "moved by " + inFewDigits(glm::length(Vec3(along(0), along(1), along(2))));
    if (property != Property::Rotation)
        return {};
    const double cosine = std::abs(glm::dot(turnOf(*change.before), turnOf(*change.after)));
    return concat("turned by ", inFewDigits(glm::degrees(2 * std::acos(std::min(cosine, 1.0)))),
                  " degrees");
}

std::string titleAndPlaceOf(const Level& level, ObjectId id) {
    const Vec3 place = level.position(id);
    return titleOf(level, id) +
           QString(" at [%1, %2, %3]").arg(place.x).arg(place.y).arg(place.z).toStdString();
}

std::string lineFor(const ValueChange& change, const Level& after, LayerId layer) {
    const auto words = [&](const std::optional<Value>& value) {
        if (value && change.path == ValuePath{"id"})
            return spelledOnOneLine(*value);
        return wordsFor(value ? &*value : nullptr, after, layer);
    };
    const std::string path = printable(joinPath(change.path));
    if (!change.path.empty() && change.path.back() == undecodedKey)
        return path + ": other bytes, which the game's template would name\n";
    const std::string extent = extentOf(change);
    return concat(path, ": ", words(change.before), " -> ", words(change.after),
                  extent.empty() ? "" : ", ", extent, '\n');
}

std::string linesFor(const ObjectChange& change, const Level& before, const Level& after) {
    if (change.before == noObject)
        return concat("  added    ", titleAndPlaceOf(after, change.after), '\n');
    if (change.after == noObject)
        return concat("  removed  ", titleAndPlaceOf(before, change.before), '\n');
    std::string text = concat("  changed  ", titleOf(after, change.after), '\n');
    constexpr std::string_view indent = "             ";
    if (change.changesLayer)
        text += concat(indent, "moved here from ",
                       printable(before.layer(before.object(change.before).layer).name()), '\n');
    for (const ValueChange& value : change.values)
        text += concat(indent, lineFor(value, after, after.object(change.after).layer));
    return text;
}

void listValues(const Value& group, const std::string& prefix, std::string& out) {
    std::vector<const Value*> members;
    for (const Value& member : group.children()) {
        if (!prefix.empty() || (member.key() != "objects" && !isFormatNote(member.key())))
            members.push_back(&member);
    }
    std::ranges::sort(members, {}, &Value::key);
    for (const Value* member : members) {
        if (member->is(Kind::Object) && !member->children().empty())
            listValues(*member, concat(prefix, member->key(), '/'), out);
        else
            out += concat("  ", printable(prefix + member->key()), ": ", spelledOnOneLine(*member),
                          '\n');
    }
}

} // namespace

std::string titleOf(const Level& level, ObjectId id) {
    const std::string& type = level.type(id);
    if (!level.name(id).empty())
        return printable(type.empty() ? level.name(id) : concat(level.name(id), " (", type, ')'));
    const Uuid& own = level.record(id).id;
    return concat(type.empty() ? "Object" : printable(type), ' ',
                  own.isNull() || isDerived(own) ? concat("number ", level.object(id).row + 1)
                                                 : own.toString());
}

std::string wordsFor(const Value* value, const Level& level, LayerId layer) {
    if (!value)
        return "nothing";
    constexpr qsizetype longest = 400;
    const QString words = QString::fromStdString(withLinksNamed(*value, level, layer));
    return (words.size() > longest ? words.left(longest) + "..." : words).toStdString();
}

std::string wordsFor(const ValuePath& path) {
    const bool isParameter = path.size() > 1 && path[0] == "parameters";
    return printable(joinPath({path.begin() + (isParameter ? 1 : 0), path.end()}));
}

std::string_view wordFor(ObjectChange::Fate fate) {
    constexpr std::array<std::string_view, 3> words{"changed", "added", "removed"};
    return words[static_cast<std::size_t>(fate)];
}

std::string gistOf(const Comparison& comparison, const ObjectChange& change) {
    if (change.fate() != ObjectChange::Fate::Changed)
        return std::string(wordFor(change.fate()));
    const Level& before = comparison.before();
    std::string gist;
    if (change.changesLayer)
        gist = "from " + printable(before.layer(before.object(change.before).layer).name());
    for (const ValueChange& value : change.values) {
        const std::string extent = extentOf(value);
        gist += concat(gist.empty() ? "" : ", ", extent.empty() ? wordsFor(value.path) : extent);
    }
    return gist;
}

std::string gistOf(const Comparison& comparison, const LayerChange& change) {
    if (change.fate() != ObjectChange::Fate::Changed)
        return concat("layer ", wordFor(change.fate()));
    std::string gist;
    if (change.isRenamed)
        gist = "renamed from " + printable(comparison.before().layer(change.before).name());
    for (const ValueChange& value : change.values)
        gist += concat(gist.empty() ? "" : ", ", wordsFor(value.path));
    return gist;
}

std::string totalsOf(const Comparison& comparison) {
    using Fate = ObjectChange::Fate;
    std::string totals;
    for (const Fate fate : {Fate::Changed, Fate::Added, Fate::Removed}) {
        if (const std::size_t count = comparison.count(fate); count > 0)
            totals += concat(totals.empty() ? counted(count, "object") : concat(", ", count), ' ',
                             wordFor(fate));
    }
    return totals.empty() ? "No object changed" : totals;
}

std::string summaryOf(const Comparison& comparison, const Level& after) {
    const Level& before = comparison.before();
    std::string text;
    for (const LayerChange& layer : comparison.layers()) {
        text += printable(layer.after == noLayer ? before.layer(layer.before).name()
                                                 : after.layer(layer.after).name());
        if (layer.fate() != ObjectChange::Fate::Changed)
            text += layer.before == noLayer ? ": new layer" : ": layer removed";
        else if (layer.isRenamed)
            text += concat(": renamed from ", printable(before.layer(layer.before).name()));
        text += '\n';
        for (const ValueChange& value : layer.values)
            text += "  " + lineFor(value, after, layer.after);
        for (const ObjectChange& object : layer.objects)
            text += linesFor(object, before, after);
    }
    return text;
}

std::string listingOf(const Level& level, Extent extent) {
    std::string out;
    for (const LayerId layer : level.openLayers()) {
        const std::string name =
            extent == Extent::WholeLevel ? printable(level.layer(layer).name()) + ": " : "";
        out += name + "the layer\n";
        listValues(level.layer(layer).frame->tree.toValue(), {}, out);
        for (const ObjectId id : level.layer(layer).objects) {
            // A place in the layer would change with every object that comes or goes before it.
            const Uuid& own = level.record(id).id;
            const bool isNumbered = level.name(id).empty() && (own.isNull() || isDerived(own));
            out += concat(name, isNumbered ? printable(level.type(id)) : titleOf(level, id), '\n');
            Value object = level.record(id).parse().toValue();
            if (isDerived(own))
                object.remove("id");
            listValues(object, {}, out);
        }
    }
    return out;
}

} // namespace setpiece
