#pragma once

#include "core/space/Volumes.h"
#include "ui/viewport/Batch.h"

#include <QColor>

#include <unordered_map>

namespace setpiece {

struct LineVertex {
    glm::vec3 position;
    /// The line fades out where a pixel covers more than this length; 0 for never.
    float fade;
    glm::vec<4, std::uint8_t> colour;
};
using Lines = std::vector<LineVertex>;
void addLines(Lines& lines, const Segments& segments, const QColor& colour, int alpha = 255,
              float fade = 0);

/// For lines that are only ever replaced all at once.
Batch lineBatch(RenderWindow& window, Pass pass);

/// Lines of many objects in one buffer, where one object's can be replaced in place.
class LineBatch {
public:
    LineBatch(RenderWindow& window, Pass pass) : m_batch(lineBatch(window, pass)) {}

    void clear();
    void set(ObjectId owner, const Lines& lines);
    /// Sends what has changed since the last call.
    void flush();
    void setVisible(bool visible) { m_batch.setVisible(visible); }

private:
    struct Range {
        std::size_t first = 0;
        std::size_t size = 0;
    };
    void compact();

    Batch m_batch;
    Lines m_lines;
    std::unordered_map<ObjectId, Range> m_ranges;
    std::vector<Range> m_dirty;
    std::size_t m_abandoned = 0;
    bool m_resized = false;
};

} // namespace setpiece
