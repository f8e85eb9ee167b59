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

template <int size>
glm::vec<size, double> numbersOf(const Value& list) {
    glm::vec<size, double> numbers(0);
    for (int i = 0; i < size; ++i)
        numbers[i] = list.children()[i].asDouble();
    return numbers;
}

std::string placeOf(const Level& level, ObjectId id) {
    const Vec3 place = level.position(id);
    return QString("[%1, %2, %3]").arg(place.x).arg(place.y).arg(place.z).toStdString();
}

class Summary {
public:
    Summary(const Comparison& comparison, const Level& after)
        : m_before(comparison.before()), m_after(after) {
        for (const LayerChange& layer : comparison.layers())
            addLayer(layer);
    }

    std::string text;

private:
    void addLayer(const LayerChange& layer) {
        text += printable(layer.after == noLayer ? m_before.layer(layer.before).name()
                                                 : m_after.layer(layer.after).name());
        if (layer.before == noLayer || layer.after == noLayer)
            text += layer.before == noLayer ? ": new layer" : ": layer removed";
        else if (layer.isRenamed)
            text += concat(": renamed from ", printable(m_before.layer(layer.before).name()));
        text += '\n';
        for (const ValueChange& change : layer.values)
            addValue("  ", change, layer);
        for (const ObjectChange& object : layer.objects)
            addObject(object, layer);
    }

    void addObject(const ObjectChange& object, const LayerChange& layer) {
        if (object.fate() != ObjectChange::Fate::Changed) {
            const bool isNew = object.before == noObject;
            const Level& level = isNew ? m_after : m_before;
            const ObjectId id = isNew ? object.after : object.before;
            text += concat(isNew ? "  added    " : "  removed  ", titleOf(level, id), " at ",
                           placeOf(level, id), '\n');
            return;
        }
        text += concat("  changed  ", titleOf(m_after, object.after), '\n');
        constexpr std::string_view indent = "             ";
        if (object.changesLayer)
            text += concat(indent, "moved here from ",
                           printable(m_before.layer(m_before.object(object.before).layer).name()),
                           '\n');
        for (const ValueChange& change : object.values)
            addValue(indent, change, layer);
    }

    void addValue(std::string_view indent, const ValueChange& change, const LayerChange& layer) {
        const auto words = [&](const std::optional<Value>& value) {
            if (value && change.path == ValuePath{"id"})
                return spelledOnOneLine(*value);
            return wordsFor(value ? &*value : nullptr, m_after, layer.after);
        };
        text += concat(indent, printable(joinPath(change.path)), ": ");
        if (!change.path.empty() && change.path.back() == undecodedKey) {
            text += "other bytes, which the game's template would name\n";
            return;
        }
        const std::string extent = extentOf(change);
        text += concat(words(change.before), " -> ", words(change.after),
                       extent.empty() ? "" : ", ", extent, '\n');
    }

    const Level& m_before;
    const Level& m_after;
};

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

std::string extentOf(const ValueChange& change) {
    const auto property = change.path.size() == 1 ? propertyNamed(change.path[0]) : std::nullopt;
    if (!property || !change.before || !change.after ||
        !whyNot(*property, *change.before).empty() || !whyNot(*property, *change.after).empty())
        return {};
    if (property == Property::Position)
        return "moved by " + inFewDigits(glm::distance(numbersOf<3>(*change.before),
                                                       numbersOf<3>(*change.after)));
    if (property != Property::Rotation)
        return {};
    const auto turnOf = [](const Value& list) {
        const Vec4 numbers = numbersOf<4>(list);
        return unitRotation({numbers.w, numbers.x, numbers.y, numbers.z});
    };
    const double cosine = std::abs(glm::dot(turnOf(*change.before), turnOf(*change.after)));
    return concat("turned by ", inFewDigits(glm::degrees(2 * std::acos(std::min(cosine, 1.0)))),
                  " degrees");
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
    return Summary(comparison, after).text;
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
