#pragma once

#include "core/formats/GameFormat.h"
#include "core/model/EffectiveValues.h"

namespace setpiece {

/// Words the notices of one export, and holds the rules that all formats share.
class ExportLog {
public:
    ExportLog(const Level& level, Exported& result);

    /// The layer's objects without the excluded and the broken ones, which it counts and reports.
    Objects objectsToWrite(LayerId layer);
    /// Refuses an object whose standard properties are at fault.
    bool isSound(ObjectId id);
    /// Notes whether the object has what no game file holds, and nobody needs telling of: comments,
    /// custom properties, being hidden. `object` is its effective value; the file holds `held`.
    void noteExtras(ObjectId id, Node object, std::span<const std::string_view> held = {});

    // With `noObject`, the path starts at the root of the file.
    void warn(ObjectId id, const ValuePath& path, std::string_view cause);
    /// A warning of something that the file will not hold.
    void lose(ObjectId id, const ValuePath& path, std::string_view cause);
    void loseQuietly() { m_result.isWhole = false; }
    void refuse(ObjectId id, const ValuePath& path, std::string_view cause);

    /// For an object that is written with no parent. Says nothing if it has none, or only groups.
    void loseParent(ObjectId id, std::string_view cause);
    void loseScale(ObjectId id, bool isMirrored);
    /// The bytes for a text that ends in a zero byte: `noted`, if the text was read from those.
    std::string storedText(ObjectId id, const ValuePath& path, const std::string& text,
                           const std::string& noted);
    /// For a link, at `path`, whose target may be excluded.
    void checkLink(ObjectId id, const ValuePath& path, ObjectId target);

private:
    bool isMarkedUnread(ObjectId id);

    const Level& m_level;
    Exported& m_result;
    EffectiveValues m_marks;
};

} // namespace setpiece
