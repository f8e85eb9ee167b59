#include "core/formats/setxml/SetXmlFormat.h"

#include "core/formats/WorldRotations.h"
#include "core/formats/setxml/SetXmlSchema.h"
#include "core/formats/setxml/ValueWriter.h"
#include "core/model/EffectiveValues.h"
#include "core/text/Number.h"
#include "core/text/Parser.h"

#include <algorithm>
#include <cmath>
#include <limits>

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

class Exporter {
public:
    Exporter(const Level& level, LayerId layer)
        : m_level(level), m_layer(layer), m_log(level, m_result), m_ids(level), m_values(level),
          m_notes(level.layer(layer).frame->root().find(notesKey).toValue()),
          m_style(XmlStyle::fromNotes(m_notes)), m_out(level, m_ids, m_style, m_log) {}

    Exported write() {
        const Objects objects = m_log.objectsToWrite(m_layer);
        const std::vector<Quat> rotations = worldRotations(m_level, objects);
        for (std::size_t i = 0; i < objects.size(); ++i) {
            m_worldRotations[objects[i]] = rotations[i];
            warnOfLosses(objects[i]);
            if (m_ids.ownerOf(objects[i]) != objects[i])
                m_copies[m_ids.ownerOf(objects[i])].push_back(objects[i]);
        }
        m_out.text = m_style.declaration;
        m_out.open(rootTag);
        if (const Value* define = m_notes.find("layerDefine"))
            m_out.write(noObject, {std::string(notesKey), "layerDefine"}, layerTag, *define,
                        m_notes.find("layerDefineForms"));
        for (const ObjectId id : objects) {
            if (m_ids.ownerOf(id) == id)
                writeObject(id);
        }
        m_out.close(rootTag);
        if (!m_result.failed())
            m_result.bytes = concat(m_style.byteOrderMark ? "\xEF\xBB\xBF" : "", m_out.text,
                                    m_style.finalNewline ? m_style.newline : "");
        return std::move(m_result);
    }

private:
    void warnOfLosses(ObjectId id) {
        const Record& record = m_level.record(id);
        if (!record.name.empty())
            m_log.warn(id, {"name"}, "A .set.xml file holds no names, so it is left out.");
        if (m_level.local(id).scale != Vec3(1))
            m_log.warn(id, {"scale"}, "A .set.xml file holds no scale, so it is left out.");
        if (!m_level.provider(id, Property::ParentId).parentId.isNull())
            m_log.warn(
                id, {"parentId"},
                "A .set.xml file holds no parents, so it is written at its world transform.");
        if (!record.id.isNull() && m_level.find(record.id, m_layer) != id)
            m_log.warn(id, {"id"}, "An earlier object has the same id, so it gets another.");
    }

    void writeObject(ObjectId id) {
        const std::string& type = m_level.type(id);
        const Value object = m_values.value(id);
        if (!isXmlName(type) || type == layerTag)
            m_log.refuse(id, {"type"}, concat(mention(type), " cannot be the tag of an object."));
        const Value& notes = memberOf(object, notesKey);
        const Value& parameters = memberOf(object, "parameters");
        const MemberIndex parameterIndex(parameters);
        const MemberIndex forms(memberOf(notes, "forms"));
        m_out.open(type);
        for (const std::string_view tag : childTags(id, parameters, notes)) {
            const Value* form = forms.find(tag);
            if (tag == idTag)
                m_out.writeLeaf(tag, std::to_string(m_ids.numberOf(id)));
            else if (tag == copiesTag)
                writeCopies(id, notes, forms);
            else if (const Value* parameter = parameterIndex.find(tag))
                m_out.write(id, {"parameters", std::string(tag)}, tag, *parameter, form);
            else
                writePlacement(id, transformParts[tag == "Position" ? 0 : 1], form);
        }
        m_out.close(type);
    }

    std::vector<std::string_view> childTags(ObjectId id, const Value& parameters,
                                            const Value& notes) {
        std::vector<std::string_view> tags;
        for (const Value& parameter : parameters.children()) {
            if (std::ranges::find(reservedTags, parameter.key()) == reservedTags.end())
                tags.emplace_back(parameter.key());
            else
                m_log.refuse(id, {"parameters", parameter.key()},
                             "In a .set.xml file this name has a meaning of its own.");
        }
        tags.insert(tags.end(), reservedTags.begin(), reservedTags.end());
        if (!m_copies.contains(id) && !memberOf(notes, "keepEmptyMultiSet").asBool())
            std::erase(tags, copiesTag);
        if (const Value& order = memberOf(notes, "order"); order.is(Kind::String))
            sortLike(tags, order.text());
        return tags;
    }

    /// The numbers as the HSON spells them, unless a parent has to be worked in.
    Value worldValue(ObjectId id, Property property) {
        const bool isPosition = property == Property::Position;
        if (const Record& provider = m_level.provider(id, property);
            provider.has(property) && m_level.parent(id) == noObject) {
            const auto [begin, end] = provider.transformSpans[isPosition ? 0 : 1];
            return parseValue(provider.item.body.substr(begin, end - begin));
        }
        const Quat& turn = m_worldRotations[id];
        const Vec4 world =
            isPosition ? Vec4(m_level.position(id), 0) : Vec4(turn.x, turn.y, turn.z, turn.w);
        Value list = Value::array();
        for (int i = 0; i < (isPosition ? 3 : 4); ++i) {
            const bool fits = std::abs(world[i]) <= std::numeric_limits<float>::max();
            if (!fits)
                m_log.refuse(id, {keyOf(property)}, "It is too far out for a float32.");
            const std::string number = spellFloat(fits ? static_cast<float>(world[i]) + 0.0F : 0);
            list.children().push_back(Value::spelled(
                number.ends_with(".0") ? number.substr(0, number.size() - 2) : number));
        }
        return list;
    }

    void writePlacement(ObjectId id, const TransformPart& part, const Value* form) {
        m_out.write(id, {keyOf(part.property)}, part.tag, worldValue(id, part.property), form);
    }

    void writeCopies(ObjectId owner, const Value& notes, const MemberIndex& ownerForms) {
        const Value& noted = memberOf(notes, "multiSet");
        Value settings = noted.is(Kind::Object) ? noted : parseValue(usualCopySettings);
        settings.remove(copyTag);
        const Objects& copies = m_copies[owner];
        if (settings.find("Count"))
            settings.set("Count", Value::integer(std::ssize(copies) + 1));
        const MemberIndex forms(memberOf(memberOf(notes, "forms"), copiesTag));
        const double settingsBefore = memberOf(notes, "settingsBeforeElements").asDouble();
        const std::vector<Value>& all = settings.children();
        const auto before = static_cast<std::size_t>(
            std::clamp(settingsBefore, 0.0, static_cast<double>(all.size())));
        const auto writeSettings = [&](std::span<const Value> some) {
            for (const Value& setting : some)
                m_out.write(owner, {std::string(notesKey), "multiSet", setting.key()},
                            setting.key(), setting, forms.find(setting.key()));
        };
        m_out.open(copiesTag);
        writeSettings(std::span(all).first(before));
        for (std::size_t i = 0; i < copies.size(); ++i)
            writeCopy(copies[i], i + 1, ownerForms);
        writeSettings(std::span(all).subspan(before));
        m_out.close(copiesTag);
    }

    void writeCopy(ObjectId id, std::size_t index, const MemberIndex& ownerForms) {
        const SyntaxTree own = m_level.record(id).parse();
        m_out.open(copyTag);
        m_out.writeLeaf("Index", std::to_string(index));
        for (const TransformPart& part : transformParts) {
            const Value form = own.root().find(notesKey).find("forms").find(part.tag).toValue();
            writePlacement(id, part, form.is(Kind::Null) ? ownerForms.find(part.tag) : &form);
        }
        m_out.close(copyTag);
    }

    const Level& m_level;
    LayerId m_layer;
    Exported m_result;
    ExportLog m_log;
    SetIds m_ids;
    EffectiveValues m_values;
    Value m_notes;
    XmlStyle m_style;
    ValueWriter m_out;
    std::unordered_map<ObjectId, Quat> m_worldRotations;
    std::unordered_map<ObjectId, Objects> m_copies;
};

} // namespace
} // namespace setpiece::setxml

setpiece::Exported setpiece::SetXmlFormat::write(const Level& level, LayerId layer,
                                                 const FormatOptions& /*options*/) const {
    return setxml::Exporter(level, layer).write();
}
