#include "core/formats/ExportLog.h"

namespace setpiece {
namespace {

void keepOnlyTheMark(Value& object) {
    std::erase_if(object.children(),
                  [](const Value& member) { return member.key() != unreadMark; });
}

} // namespace

ExportLog::ExportLog(const Level& level, Exported& result)
    : m_level(level), m_result(result), m_marks(level, keepOnlyTheMark) {}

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
    if (isMarkedUnread(id)) {
        refuse(id, {std::string(unreadMark)},
               "It was imported without its parameters. Import it again with a template that knows "
               "its type, or give it parameters and remove this property.");
        return false;
    }
    return true;
}

bool ExportLog::isMarkedUnread(ObjectId id) {
    const auto isMarked = [](const Value& object) {
        const Value* mark = object.find(unreadMark);
        return mark && mark->asBool();
    };
    return m_level.record(id).keys[keyFilterBit(unreadMark)] ? isMarked(m_marks.value(id))
                                                             : isMarked(m_marks.inherited(id));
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

} // namespace setpiece
