#include "core/compare/EarlierRows.h"

#include "core/compare/Wording.h"
#include "core/model/Conventions.h"

#include <QString>

#include <glm/trigonometric.hpp>

#include <algorithm>
#include <map>

namespace setpiece {
namespace {

/// As the grid shows it.
std::string earlierText(const ValueChange& change, const Level& level, LayerId layer) {
    if (!change.before)
        return "not set";
    if (!change.path.empty() && change.path.back() == undecodedKey)
        return "other bytes";
    const std::vector<Value>& items = change.before->children();
    if (change.before->is(Kind::String) && !idIn(*change.before) && !change.before->text().empty())
        return printable(change.before->text().substr(0, 400));
    if (const ObjectId target = level.find(idIn(*change.before).value_or(Uuid()), layer);
        target != noObject)
        return printable(level.label(target));
    if (!change.before->is(Kind::Array) || items.empty() || items.size() > 4 ||
        !std::ranges::all_of(items, [](const Value& item) { return item.is(Kind::Number); }))
        return wordsFor(&*change.before, level, layer);
    std::vector<double> numbers;
    std::ranges::transform(items, std::back_inserter(numbers), &Value::asDouble);
    if (change.path == ValuePath{"rotation"} && numbers.size() == 4) {
        const Vec3 angles = glm::degrees(toEuler(turnOf(*change.before)));
        numbers = {angles.x, angles.y, angles.z};
    }
    std::string text;
    for (const double number : numbers)
        text += concat(text.empty() ? "" : ",  ",
                       QString::number(std::round(number * 1e3) / 1e3 + 0.0, 'g', 7).toStdString());
    return text;
}

/// Not among the items of a list, which are known by their rows.
bool insertUnderItsRow(std::vector<PropertyRow>& rows, const PropertyRow& earlier) {
    for (auto row = rows.begin(); row != rows.end(); ++row) {
        if (row->path == earlier.path && !row->isItem &&
            row->editor != PropertyRow::Editor::Section) {
            rows.insert(row + 1, earlier);
            return true;
        }
        if (insertUnderItsRow(row->children, earlier))
            return true;
    }
    return false;
}

} // namespace

void addEarlierRows(std::vector<PropertyRow>& rows, const Comparison& comparison,
                    const Level& level, const Objects& objects) {
    constexpr std::size_t mostRows = 200;
    std::map<ValuePath, std::string> texts;
    for (const ObjectId id : objects) {
        const ObjectChange* change = comparison.changeOf(id);
        for (std::size_t i = 0; change && i < change->values.size(); ++i) {
            const ValueChange& value = change->values[i];
            if (value.path.empty() || (texts.size() == mostRows && !texts.contains(value.path)))
                continue;
            constexpr std::string_view mixed = "various";
            std::string& text = texts[value.path];
            if (text == mixed)
                continue;
            const std::string own = earlierText(value, level, level.object(id).layer);
            text = text.empty() || text == own ? own : mixed;
        }
    }
    PropertyRow others{.label = "Other values that differ"};
    for (const auto& [path, text] : texts) {
        PropertyRow earlier{"   was", path, PropertyRow::Editor::Earlier};
        earlier.value = Value::string(text);
        earlier.standard = true;
        if (insertUnderItsRow(rows, earlier))
            continue;
        earlier.label = wordsFor(path) + " was";
        others.children.push_back(std::move(earlier));
    }
    if (!others.children.empty())
        rows.push_back(std::move(others));
}

} // namespace setpiece
