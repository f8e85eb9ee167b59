#pragma once

#include "core/space/Volumes.h"
#include "ui/viewport/Batch.h"

#include <QColor>

namespace setpiece {

struct LineVertex {
    glm::vec3 position;
    /// The line fades out where a pixel covers more than this length; 0 for never.
    float fade;
    glm::vec<4, std::uint8_t> colour;
};
using Lines = std::vector<LineVertex>;

inline void addLines(Lines& lines, const Segments& segments, const QColor& colour, int alpha = 255,
                     float fade = 0) {
    const glm::vec<4, std::uint8_t> bytes(colour.red(), colour.green(), colour.blue(), alpha);
    for (const Vec3& point : segments)
        lines.push_back({point, fade, bytes});
}

/// It takes `Lines` as its vertices.
inline Batch lineBatch(RenderWindow& window, Pass pass) {
    return {
        window, pass, "line", Batch::Primitive::Lines, {{"point", 3}, {"fade", 1}, {"colour", 0}}};
}

} // namespace setpiece
