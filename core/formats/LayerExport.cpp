#include "core/formats/LayerExport.h"

#include "core/edit/Restyle.h"
#include "core/formats/Carried.h"
#include "core/text/Encoding.h"

#include <QScopedValueRollback>

#include <algorithm>

namespace setpiece {
namespace {

/// Imports used to drop the parameters that they could not read, and to set this.
constexpr std::string_view unreadMark = "geditParametersUnread";

bool hasExtras(const Frame& frame) {
    for (const Node member : frame.root()) {
        const std::string key = member.key();
        if (key != "$schema" && key != "version" && key != "objects" && !isFormatNote(key))
            return true;
    }
    return hasComments(frame.tree) || !commentsIn(frame.opening + '\n' + frame.closing).empty();
}

void keepOnlyTheMark(Value& object) {
    std::erase_if(object.children(),
                  [](const Value& member) { return member.key() != unreadMark; });
}

} // namespace

LayerExport::LayerExport(const Level& level, LayerId layer)
    : m_level(level), m_layer(layer), m_marks(level, keepOnlyTheMark) {}

Exported LayerExport::write(std::string_view previous) {
    Objects objects;
    for (const ObjectId id : m_level.layer(m_layer).objects) {
        if (m_level.isExcluded(id))
            ++m_result.excluded;
        else if (isSound(id))
            objects.push_back(id);
    }
    m_result.written = objects.size();
    if (m_result.excluded > 0 || hasExtras(*m_level.layer(m_layer).frame))
        loseQuietly();
    m_result.bytes = encode(objects, previous);
    return std::move(m_result);
}

std::vector<Notice> LayerExport::inspect(ObjectId id) {
    if (isSound(id))
        encodeAlone(id);
    return std::move(m_result.notices);
}

bool LayerExport::isSound(ObjectId id) {
    const auto unsound = [&](std::string_view key, std::string_view cause) {
        refuse(id, {std::string(key)}, cause);
        return false;
    };
    const Object& object = m_level.object(id);
    for (std::size_t i = 0; i < propertyKeys.size(); ++i) {
        const auto property = static_cast<Property>(i);
        const Record& provider = m_level.provider(id, property);
        if (provider.isMalformed(property) && property != Property::IsEditorVisible) {
            const SyntaxTree tree = provider.parse();
            return unsound(keyOf(property),
                           whyNot(property, tree.root().find(keyOf(property)).toValue()));
        }
    }
    if (object.inInstanceCycle)
        return unsound("instanceOf", "It is an instance of itself.");
    if (object.namedSource == noObject && !object.record->instanceOf.isNull())
        return unsound("instanceOf", "No object has this id, so nothing can be inherited.");
    if (object.inParentCycle)
        return unsound("parentId", "It is its own ancestor.");
    if (m_level.type(id).empty())
        return unsound("type", "It has no type.");
    if (isMarkedUnread(id))
        return unsound(
            unreadMark,
            "It was imported without its parameters. Import it again with a template that knows "
            "its type, or give it parameters and remove this property.");
    return true;
}

void LayerExport::noteExtras(ObjectId id, Node object, std::span<const std::string_view> held) {
    if (!m_result.isWhole)
        return;
    std::string scratch;
    for (const Node member : object) {
        if (const std::string_view key = member.key(scratch);
            !propertyNamed(key) && !isFormatNote(key) && std::ranges::count(held, key) == 0)
            loseQuietly();
    }
    if (!m_level.isVisible(id) || hasComments(m_level.record(id)))
        loseQuietly();
}

bool LayerExport::isMarkedUnread(ObjectId id) {
    const auto isMarked = [](const Value& object) {
        const Value* mark = object.find(unreadMark);
        return mark && mark->asBool();
    };
    return m_level.record(id).keys[keyFilterBit(unreadMark)] ? isMarked(m_marks.value(id))
                                                             : isMarked(m_marks.inherited(id));
}

void LayerExport::warn(ObjectId id, const ValuePath& path, std::string_view cause) {
    const std::string subject = id == noObject
                                    ? std::string("The layer")
                                    : objectMention(m_level.label(id), m_level.object(id).row);
    m_result.notices.push_back(
        {false, id, id == noObject ? ValuePath() : path,
         concat(subject, path.empty() ? "" : ", ", printable(joinPath(path)), ": ", cause)});
    m_result.notices.back().causeAt = m_result.notices.back().message.size() - cause.size();
}

void LayerExport::lose(ObjectId id, const ValuePath& path, std::string_view cause) {
    warn(id, path, cause);
    loseQuietly();
}

void LayerExport::refuse(ObjectId id, const ValuePath& path, std::string_view cause) {
    warn(id, path, cause);
    m_result.notices.back().isError = true;
}

void LayerExport::unheard(const std::function<void()>& work) {
    const QScopedValueRollback<Exported> restore(m_result, {});
    work();
}

void LayerExport::attempt(ObjectId id, const ValuePath& path, const std::function<void()>& work) {
    try {
        work();
    } catch (const Error& error) {
        refuse(id, path, error.what());
    }
}

void LayerExport::loseParent(ObjectId id, std::string_view cause) {
    if (m_level.provider(id, Property::ParentId).parentId.isNull())
        return;
    loseQuietly();
    if (m_level.parent(id) == noObject)
        warn(id, {"parentId"},
             "Its parent does not exist, so its own transform is taken as its place in the world.");
    else if (parentBeyondGroups(m_level, id) != noObject)
        warn(id, {"parentId"},
             concat(cause, ", so it is written at its world transform, with no parent."));
}

void LayerExport::loseScale(ObjectId id) {
    if (m_placements.isMirrored(id))
        lose(id, {"scale"},
             "It is mirrored, and the file holds no scale. It is turned so that it aims as it does "
             "here.");
    else if (m_level.local(id).scale != Vec3(1))
        lose(id, {"scale"}, "The file holds no scale, so it is left out.");
}

std::string LayerExport::storedText(ObjectId id, const ValuePath& path, const std::string& text,
                                    Node note) {
    const std::string noted = note ? textFrom(note) : "";
    if (validUtf8Length(text) != text.size())
        refuse(id, path, "A zero byte or half a surrogate pair cannot be stored.");
    return readableText(noted) == text ? noted : text;
}

void LayerExport::checkLink(ObjectId id, const ValuePath& path, const Uuid& link) {
    const ObjectId target = m_level.find(link, m_layer);
    if (target != noObject && m_level.isExcluded(target))
        warn(id, path,
             concat("It links to ", mention(m_level.label(target)),
                    ", which is excluded and will not be in the game."));
}

std::uint32_t LayerExport::numberOfLink(ObjectId id, const ValuePath& path, const Uuid& link) {
    checkLink(id, path, link);
    return m_ids ? m_ids->numberOfLink(id, path, link, *this) : 0;
}

} // namespace setpiece
