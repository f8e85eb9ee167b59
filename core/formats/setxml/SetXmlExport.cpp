#include "core/formats/setxml/SetXmlFormat.h"

#include "core/formats/ExportLog.h"
#include "core/formats/NumberedIds.h"
#include "core/formats/Placements.h"
#include "core/formats/setxml/FileText.h"
#include "core/formats/setxml/ObjectWriter.h"
#include "core/formats/setxml/SetXmlSchema.h"
#include "core/formats/setxml/SourcePatch.h"
#include "core/text/Number.h"

#include <cmath>

namespace setpiece::setxml {
namespace {

class Exporter {
public:
    Exporter(const Level& level, LayerId layer) : m_level(level), m_layer(layer) {}

    Exported write() {
        const Value notes = m_level.layer(m_layer).frame->root().find(notesKey).toValue();
        m_style = XmlStyle::fromNotes(notes);
        const NumberedIds& ids = m_ids.emplace(m_level, numbering);
        const Objects objects = m_log.objectsToWrite(m_layer);
        std::unordered_map<ObjectId, Objects> copies;
        for (const ObjectId id : objects) {
            warnOfLosses(id, ids);
            if (ids.ownerOf(id) != id)
                copies[ids.ownerOf(id)].push_back(id);
        }
        std::vector<SpelledObject> spelled;
        for (const ObjectId id : objects) {
            if (ids.ownerOf(id) == id)
                spelled.push_back({m_level.record(id).id, spell(id, copies[id], ids.numberOf(id))});
        }
        if (!m_result.failed())
            m_result.bytes = joinObjects(spelled, m_style, notes);
        return std::move(m_result);
    }

    std::vector<Notice> inspect(ObjectId id) {
        if (m_log.isSound(id))
            spell(id, {}, 0);
        return std::move(m_result.notices);
    }

private:
    void warnOfLosses(ObjectId id, const NumberedIds& ids) {
        const Record& record = m_level.record(id);
        if (!record.name.empty())
            m_log.lose(id, {"name"}, "A .set.xml file holds no names, so it is left out.");
        m_log.loseScale(id, m_placements.isMirrored(id));
        m_log.loseParent(id, "A .set.xml file holds no parents");
        ids.logLosses(id, m_log);
    }

    std::string spell(ObjectId id, const Objects& copies, std::uint32_t number) {
        std::vector<Value> objects{placed(id, m_values.tree(id))};
        for (const ObjectId copy : copies)
            objects.push_back(placed(copy, m_level.record(copy).parse()));
        if (memberOf(objects[0], "parameters").find(undecodedKey)) {
            m_log.refuse(id, {"parameters"},
                         "Its parameters are bytes from another game's file. Reading them needs "
                         "that game's type template.");
            return {};
        }
        const Surroundings surroundings{
            [&](const Uuid& link, const ValuePath& path) { return numberOfLink(id, link, path); },
            [&](const ValuePath& path, std::string_view cause) { m_log.lose(id, path, cause); },
            [&](const ValuePath& path, std::string_view cause) { m_log.refuse(id, path, cause); }};
        std::string element = spellObject(objects, number, m_style, surroundings);
        const Value& source = memberOf(memberOf(objects[0], notesKey), "source");
        try {
            if (m_ids && source.is(Kind::String))
                return patchSource(source.text(), element, m_style);
        } catch (const Error&) {
            // A person has edited the note, or the object has been refused.
        }
        return element;
    }

    std::uint32_t numberOfLink(ObjectId id, const Uuid& link, const ValuePath& path) {
        m_log.checkLink(id, path, m_level.find(link, m_layer));
        return m_ids ? m_ids->numberOfLink(id, path, link, m_log) : 0;
    }

    /// With the numbers as the HSON spells them, unless they are not where it is in the world.
    Value placed(ObjectId id, const SyntaxTree& tree) {
        m_log.noteExtras(id, tree.root());
        Value object = tree.toValue();
        const bool isRoot = m_level.parent(id) == noObject;
        if (!isRoot || !object.find("position"))
            object.set("position", float32s(id, "position", toValue(m_level.position(id))));
        const bool isUnit = std::abs(glm::length(m_level.local(id).rotation) - 1) <= 2e-3;
        const bool isFromGame = isFromFile(m_level.record(id).id);
        if (!isRoot || !object.find("rotation") || m_placements.isMirrored(id) ||
            (!isUnit && !isFromGame))
            object.set("rotation",
                       float32s(id, "rotation", toValue(m_placements.worldRotation(id))));
        else if (!isUnit)
            m_log.warn(id, {"rotation"},
                       "It is not of unit length. It is written as it is, but shown normalised.");
        return object;
    }

    Value float32s(ObjectId id, const char* key, Value numbers) {
        for (Value& number : numbers.children()) {
            const bool fits = fitsFloat32(number.asDouble());
            if (!fits)
                m_log.refuse(id, {key}, "It is too far out for a float32.");
            const std::string text =
                spellFloat(fits ? static_cast<float>(number.asDouble()) + 0.0F : 0);
            number = Value::spelled(text.ends_with(".0") ? text.substr(0, text.size() - 2) : text);
        }
        return numbers;
    }

    const Level& m_level;
    LayerId m_layer;
    Exported m_result;
    ExportLog m_log{m_level, m_result};
    EffectiveValues m_values{m_level};
    Placements m_placements{m_level};
    XmlStyle m_style;
    /// Only for a whole layer, since it looks at the whole level.
    std::optional<NumberedIds> m_ids;
};

} // namespace
} // namespace setpiece::setxml

namespace setpiece {

Exported SetXmlFormat::write(const Level& level, LayerId layer, const FormatOptions& /*options*/,
                             std::string_view /*previous*/) const {
    return setxml::Exporter(level, layer).write();
}

std::vector<Notice> SetXmlFormat::inspect(const Level& level, ObjectId id,
                                          const FormatOptions& /*options*/) const {
    return setxml::Exporter(level, level.object(id).layer).inspect(id);
}

Uuid SetXmlFormat::freshId(const Level& level) const {
    return unusedId(level, setxml::numbering);
}

bool SetXmlFormat::isNumber(const Uuid& id) const {
    return setpiece::numberIn(id).has_value();
}

Uuid SetXmlFormat::storedId(const Uuid& id) const {
    if (!setpiece::isFromFile(id))
        return id;
    return id.low == 0 ? setpiece::uuidOf(static_cast<std::uint32_t>(id.high >> 32U)) : Uuid();
}

} // namespace setpiece
