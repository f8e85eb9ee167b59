#include "core/formats/setxml/ObjectWriter.h"

#include "core/formats/setxml/SetXmlSchema.h"
#include "core/text/Parser.h"

#include <algorithm>
#include <unordered_map>

namespace setpiece::setxml {
namespace {

constexpr std::string_view usualCopySettings =
    R"({"BaseLine": 0, "Count": 1, "Direction": 0, "Interval": 1, "IntervalBase": 0,
        "PositionBase": 0, "RotationBase": 0})";

/// Tags that `order` does not list go last.
void sortLike(std::vector<std::string_view>& tags, std::string_view order) {
    std::unordered_map<std::string_view, std::size_t> ranks;
    while (!order.empty()) {
        const std::string_view tag = order.substr(0, order.find(' '));
        ranks.try_emplace(tag, ranks.size());
        order.remove_prefix(std::min(tag.size() + 1, order.size()));
    }
    std::ranges::stable_sort(tags, {}, [&](std::string_view tag) {
        const auto rank = ranks.find(tag);
        return rank == ranks.end() ? ranks.size() : rank->second;
    });
}

class ObjectWriter {
public:
    ObjectWriter(std::span<const Value> objects, const XmlStyle& style,
                 const Surroundings& surroundings)
        : m_objects(objects), m_notes(memberOf(objects[0], notesKey)),
          m_forms(memberOf(m_notes, "forms")), m_surroundings(surroundings),
          m_out(style, surroundings) {}

    std::string write(std::uint32_t number) {
        const std::string& type = memberOf(m_objects[0], "type").text();
        if (!isXmlName(type) || type == layerTag)
            m_surroundings.refuse({"type"},
                                  concat(mention(type), " cannot be the tag of an object."));
        const Value& parameters = memberOf(m_objects[0], "parameters");
        const MemberIndex parameterIndex(parameters);
        m_out.open(type);
        for (const std::string_view tag : childTags(parameters)) {
            if (tag == idTag)
                m_out.writeLeaf(tag, std::to_string(number));
            else if (tag == copiesTag)
                writeCopies();
            else if (const Value* parameter = parameterIndex.find(tag))
                m_out.write({"parameters", std::string(tag)}, tag, *parameter, m_forms.find(tag));
            else
                writePlacement(m_objects[0], transformParts[tag == "Position" ? 0 : 1]);
        }
        m_out.close(type);
        return std::move(m_out.text);
    }

private:
    std::vector<std::string_view> childTags(const Value& parameters) {
        std::vector<std::string_view> tags;
        for (const Value& parameter : parameters.children()) {
            if (std::ranges::find(reservedTags, parameter.key()) == reservedTags.end())
                tags.emplace_back(parameter.key());
            else
                m_surroundings.refuse({"parameters", parameter.key()},
                                      "In a .set.xml file this name has a meaning of its own.");
        }
        tags.insert(tags.end(), reservedTags.begin(), reservedTags.end());
        if (m_objects.size() == 1 && !memberOf(m_notes, "keepEmptyMultiSet").asBool())
            std::erase(tags, copiesTag);
        if (const Value& order = memberOf(m_notes, "order"); order.is(Kind::String))
            sortLike(tags, order.text());
        return tags;
    }

    void writePlacement(const Value& object, const TransformPart& part) {
        const Value* form = memberOf(memberOf(object, notesKey), "forms").find(part.tag);
        m_out.write({keyOf(part.property)}, part.tag, memberOf(object, keyOf(part.property)),
                    form ? form : m_forms.find(part.tag));
    }

    void writeCopies() {
        const Value& noted = memberOf(m_notes, "multiSet");
        Value settings = noted.is(Kind::Object) ? noted : parseValue(usualCopySettings);
        settings.remove(copyTag);
        if (settings.find("Count"))
            settings.set("Count", Value::integer(std::ssize(m_objects)));
        const MemberIndex forms(memberOf(memberOf(m_notes, "forms"), copiesTag));
        const double settingsBefore = memberOf(m_notes, "settingsBeforeElements").asDouble();
        const std::vector<Value>& all = settings.children();
        const auto before = static_cast<std::size_t>(
            std::clamp(settingsBefore, 0.0, static_cast<double>(all.size())));
        const auto writeSettings = [&](std::span<const Value> some) {
            for (const Value& setting : some)
                m_out.write({std::string(notesKey), "multiSet", setting.key()}, setting.key(),
                            setting, forms.find(setting.key()));
        };
        m_out.open(copiesTag);
        writeSettings(std::span(all).first(before));
        for (std::size_t i = memberOf(m_notes, "listsItself").asBool() ? 0 : 1;
             i < m_objects.size(); ++i) {
            m_out.open(copyTag);
            m_out.writeLeaf("Index", std::to_string(i));
            for (const TransformPart& part : transformParts)
                writePlacement(m_objects[i], part);
            m_out.close(copyTag);
        }
        writeSettings(std::span(all).subspan(before));
        m_out.close(copiesTag);
    }

    std::span<const Value> m_objects;
    const Value& m_notes;
    MemberIndex m_forms;
    const Surroundings& m_surroundings;
    ValueWriter m_out;
};

} // namespace

std::string spellObject(std::span<const Value> objects, std::uint32_t number, const XmlStyle& style,
                        const Surroundings& surroundings) {
    return ObjectWriter(objects, style, surroundings).write(number);
}

std::string spellAsRead(std::span<const Value> objects, const XmlStyle& style) {
    const Uuid id = idIn(memberOf(objects[0], "id")).value_or(Uuid());
    return spellObject(objects, static_cast<std::uint32_t>(id.high >> 32U), style,
                       Surroundings::none());
}

} // namespace setpiece::setxml
