#pragma once

#include "ui/viewport/Batch.h"

#include <QImage>

class QPainter;

namespace setpiece {

/// Whatever a QPainter draws, on top of the scene: widgets cannot overlap a native window. Only
/// the tiles that were painted on are uploaded and blended.
class OverlayBatch {
public:
    explicit OverlayBatch(RenderWindow& window);
    void paint(const std::function<void(QPainter&)>& work);

private:
    [[nodiscard]] std::vector<QPoint> paintedTiles() const;

    RenderWindow& m_window;
    Batch m_batch;
    std::function<void(const QImage&)> m_showAtlas;
    QImage m_canvas;
};

} // namespace setpiece
