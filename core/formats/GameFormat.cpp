#include "core/formats/GameFormat.h"

#include "core/formats/gedit/GeditFormat.h"
#include "core/formats/setxml/SetXmlFormat.h"

#include <algorithm>
#include <unordered_map>

namespace setpiece {

bool Exported::failed() const {
    return std::ranges::any_of(notices, &Notice::isError);
}

std::span<const GameFormat* const> gameFormats() {
    static const GeditFormat gedit;
    static const SetXmlFormat setXml;
    static const std::array<const GameFormat*, 2> all{&gedit, &setXml};
    return all;
}

const GameFormat* gameFormatOf(std::string_view path) {
    for (const GameFormat* format : gameFormats()) {
        if (hasExtension(path, format->extension()))
            return format;
    }
    return nullptr;
}

std::string objectMention(std::string_view label, std::size_t row) {
    return concat("Object ", mention(label), " (number ", row + 1, ')');
}

Objects ExportLog::objectsToWrite(LayerId layer) {
    Objects objects;
    for (const ObjectId id : m_level.layer(layer).objects) {
        if (m_level.isExcluded(id))
            ++m_result.excluded;
        else if (isSound(id))
            objects.push_back(id);
    }
    m_result.written = objects.size();
    return objects;
}

bool ExportLog::isSound(ObjectId id) {
    const auto unsound = [&](Property property, std::string_view cause) {
        refuse(id, {keyOf(property)}, cause);
        return false;
    };
    const Object& object = m_level.object(id);
    for (std::size_t i = 0; i < propertyKeys.size(); ++i) {
        const auto property = static_cast<Property>(i);
        const Record& provider = m_level.provider(id, property);
        if (provider.isMalformed(property) && property != Property::IsEditorVisible) {
            const SyntaxTree tree = provider.parse();
            return unsound(property, whyNot(property, tree.root().find(keyOf(property)).toValue()));
        }
    }
    if (object.inInstanceCycle)
        return unsound(Property::InstanceOf, "It is an instance of itself.");
    if (object.namedSource == noObject && !object.record->instanceOf.isNull())
        return unsound(Property::InstanceOf, "No object has this id, so nothing can be inherited.");
    if (object.inParentCycle)
        return unsound(Property::ParentId, "It is its own ancestor.");
    if (m_level.type(id).empty())
        return unsound(Property::Type, "It has no type.");
    return true;
}

void ExportLog::warn(ObjectId id, const ValuePath& path, std::string_view cause) {
    const std::string subject = id == noObject
                                    ? std::string("The layer")
                                    : objectMention(m_level.label(id), m_level.object(id).row);
    m_result.notices.push_back(
        {false, id, id == noObject ? ValuePath() : path,
         concat(subject, path.empty() ? "" : ", ", printable(joinPath(path)), ": ", cause)});
}

void ExportLog::refuse(ObjectId id, const ValuePath& path, std::string_view cause) {
    warn(id, path, cause);
    m_result.notices.back().isError = true;
}

void ExportLog::warnOfExcluded(ObjectId id, const ValuePath& path, ObjectId target) {
    warn(id, path,
         concat("It links to ", mention(m_level.label(target)),
                ", which is excluded and will not be in the game."));
}

std::vector<Quat> worldRotations(const Level& level, const Objects& objects) {
    std::vector<Quat> rotations;
    rotations.reserve(objects.size());
    std::unordered_map<ObjectId, Quat> ancestors;
    Objects chain;
    for (const ObjectId id : objects) {
        ObjectId above = level.parent(id);
        for (; above != noObject && !ancestors.contains(above); above = level.parent(above))
            chain.push_back(above);
        Quat rotation = above == noObject ? Transform().rotation : ancestors[above];
        for (; !chain.empty(); chain.pop_back()) {
            rotation = rotation * unitRotation(level.local(chain.back()).rotation);
            ancestors[chain.back()] = rotation;
        }
        rotations.push_back(rotation * unitRotation(level.local(id).rotation));
    }
    return rotations;
}

ImportedText::ImportedText(const Value& customProperties)
    : m_text(concat("{\n  \"$schema\": \"", schemaAddress, "\",\n  \"version\": 1,\n")) {
    for (const Value& property : customProperties.children())
        m_text += concat("  ", writeKey(property.key(), Quoting::Double), ": ",
                         writeValue(property, {}, "  "), ",\n");
    m_text += "  \"objects\": [";
}

void ImportedText::add(const Value& object) {
    m_text += m_text.ends_with('[') ? "\n    " : ",\n    ";
    m_text += writeValue(object, {}, "    ");
    if (std::ssize(m_text) > maxFileSize)
        throw Error("As HSON, the file would be larger than the limit of 1 GiB.");
}

std::string ImportedText::finish() {
    m_text += m_text.ends_with('[') ? "]\n}\n" : "\n  ]\n}\n";
    return std::move(m_text);
}

} // namespace setpiece
