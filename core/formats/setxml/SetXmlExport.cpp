#include "core/formats/setxml/SetXmlFormat.h"

#include "core/formats/LayerExport.h"
#include "core/formats/setxml/FileText.h"
#include "core/formats/setxml/ObjectWriter.h"
#include "core/formats/setxml/SetXmlSchema.h"
#include "core/formats/setxml/SourcePatch.h"
#include "core/text/Number.h"

#include <cmath>

namespace setpiece {
namespace {

using namespace setxml;

class Exporter final : public LayerExport {
public:
    using LayerExport::LayerExport;

private:
    std::string encode(const Objects& objects, std::string_view /*previous*/) override {
        const Value notes = root().find(notesKey).toValue();
        m_style = XmlStyle::fromNotes(notes);
        m_ids = std::make_unique<NumberedIds>(m_level, numbering);
        std::unordered_map<ObjectId, Objects> copies;
        for (const ObjectId id : objects) {
            if (!m_level.record(id).name.empty())
                lose(id, {"name"}, "A .set.xml file holds no names, so it is left out.");
            loseScale(id);
            loseParent(id, "A .set.xml file holds no parents");
            m_ids->logLosses(id, *this);
            if (m_ids->ownerOf(id) != id)
                copies[m_ids->ownerOf(id)].push_back(id);
        }
        std::vector<SpelledObject> spelled;
        for (const ObjectId id : objects) {
            if (m_ids->ownerOf(id) == id)
                spelled.push_back(
                    {m_level.record(id).id, spell(id, copies[id], m_ids->numberOf(id))});
        }
        return m_result.failed() ? "" : joinObjects(spelled, m_style, notes);
    }

    void encodeAlone(ObjectId id) override { spell(id, {}, 0); }

    std::string spell(ObjectId id, const Objects& copies, std::uint32_t number) {
        std::vector<Value> objects{placed(id, m_values.tree(id))};
        for (const ObjectId copy : copies)
            objects.push_back(placed(copy, m_level.record(copy).parse()));
        if (memberOf(objects[0], "parameters").find(undecodedKey)) {
            refuse(id, {"parameters"},
                   "Its parameters are bytes from another game's file. Reading them needs "
                   "that game's type template.");
            return {};
        }
        const Surroundings surroundings{
            [&](const Uuid& link, const ValuePath& path) { return numberOfLink(id, path, link); },
            [&](const ValuePath& path, std::string_view cause) { lose(id, path, cause); },
            [&](const ValuePath& path, std::string_view cause) { refuse(id, path, cause); }};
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

    /// With the numbers as the HSON spells them, unless they are not where it is in the world.
    Value placed(ObjectId id, const SyntaxTree& tree) {
        noteExtras(id, tree.root());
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
            warn(id, {"rotation"},
                 "It is not of unit length. It is written as it is, but shown normalised.");
        return object;
    }

    Value float32s(ObjectId id, const char* key, Value numbers) {
        for (Value& number : numbers.children()) {
            const bool fits = fitsFloat32(number.asDouble());
            if (!fits)
                refuse(id, {key}, "It is too far out for a float32.");
            const std::string text =
                spellFloat(fits ? static_cast<float>(number.asDouble()) + 0.0F : 0);
            number = Value::spelled(text.ends_with(".0") ? text.substr(0, text.size() - 2) : text);
        }
        return numbers;
    }

    XmlStyle m_style;
};

} // namespace

std::unique_ptr<LayerExport> SetXmlFormat::exporter(const Level& level, LayerId layer,
                                                    const FormatOptions& /*options*/) const {
    return std::make_unique<Exporter>(level, layer);
}

const Numbering* SetXmlFormat::numbers() const {
    return &numbering;
}

} // namespace setpiece
