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
    /// With `noObject`, the path starts at the root of the file.
    void warn(ObjectId id, const ValuePath& path, std::string_view cause);
    void refuse(ObjectId id, const ValuePath& path, std::string_view cause);
    /// For a link, at `path`, whose target is excluded.
    void warnOfExcluded(ObjectId id, const ValuePath& path, ObjectId target);

private:
    bool isSound(ObjectId id);
    bool isMarkedUnread(ObjectId id);

    const Level& m_level;
    Exported& m_result;
    EffectiveValues m_marks;
};

} // namespace setpiece
