#include "core/compare/Ids.h"

#include "core/formats/GameMedium.h"
#include "core/formats/NumberedIds.h"

#include <algorithm>

namespace setpiece {
namespace {

/// A format's note has the name of its extension: `setXml` for `.set.xml`.
bool cameFrom(const Layer& layer, const GameFormat& format) {
    if (const GameMedium* medium = GameMedium::of(layer))
        return &medium->format == &format;
    std::string note(format.extension());
    std::erase(note, '.');
    for (const Node member : layer.frame->root()) {
        if (isFormatNote(member.key()) && hasExtension('.' + member.key(), '.' + note))
            return true;
    }
    return false;
}

} // namespace

IdOrigins::IdOrigins(std::initializer_list<const Level*> levels) {
    for (const GameFormat* format : gameFormats()) {
        const auto uses = [&](const Level* level) {
            return std::ranges::any_of(level->openLayers(), [&](LayerId layer) {
                return cameFrom(level->layer(layer), *format);
            });
        };
        if (std::ranges::any_of(levels, uses))
            m_formats.push_back(format);
    }
}

Uuid IdOrigins::stored(Uuid id) const {
    for (const GameFormat* format : m_formats)
        id = format->storedId(id);
    return isDerived(id) ? Uuid() : id;
}

bool IdOrigins::isMadeUp(const Uuid& id) const {
    return stored(id) != id;
}

const Numbering* IdOrigins::numberingOf(const Uuid& id) const {
    const Numbering* fewest = nullptr;
    for (const GameFormat* format : m_formats) {
        const Numbering* own = numberIn(id) ? format->numbers() : nullptr;
        if (own && (!fewest || own->highest < fewest->highest))
            fewest = own;
    }
    return fewest;
}

std::vector<IdWorth> IdOrigins::worthsIn(const Level& level) const {
    std::vector<IdWorth> worths(level.idLimit(), IdWorth::None);
    Objects repeated;
    for (const ObjectId id : level.allObjects()) {
        const Object& object = level.object(id);
        const Uuid own = stored(object.record->id);
        if (own.isNull())
            continue;
        if (own != object.record->id || (object.sharesId && level.find(own, object.layer) != id)) {
            const ObjectId first = level.find(own, object.layer);
            if (first != noObject && level.object(first).layer == object.layer)
                repeated.push_back(first);
        } else {
            worths[id] = numberingOf(own) ? IdWorth::Number : IdWorth::Unique;
        }
    }
    for (const ObjectId first : repeated)
        worths[first] = IdWorth::None;
    return worths;
}

} // namespace setpiece
