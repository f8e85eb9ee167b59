#include "ui/viewport/OverlayBatch.h"

#include <QPainter>

#include <bit>
#include <cstring>

namespace setpiece {
namespace {

constexpr int tile = 32;
constexpr int tilesAcross = 32;

} // namespace

OverlayBatch::OverlayBatch(RenderWindow& window)
    : m_window(window),
      m_batch(window, Pass::Overlay, "overlay", Batch::Primitive::Triangles, {{"corner", 4}}),
      m_showAtlas(addChangingTexture(window, "atlas")) {}

std::vector<QPoint> OverlayBatch::paintedTiles() const {
    std::vector<QPoint> tiles;
    for (int y = 0; y < m_canvas.height(); y += tile) {
        std::vector<QRgb> ink(static_cast<std::size_t>(m_canvas.width() / tile));
        for (int line = y; line < y + tile; ++line) {
            const auto* pixels = reinterpret_cast<const QRgb*>(m_canvas.constScanLine(line));
            for (QRgb& inTile : ink) {
                QRgb any = 0;
                for (int x = 0; x < tile; ++x)
                    any |= pixels[x];
                inTile |= any;
                pixels += tile;
            }
        }
        for (std::size_t column = 0; column < ink.size(); ++column) {
            if (ink[column] != 0)
                tiles.emplace_back(static_cast<int>(column) * tile, y);
        }
    }
    return tiles;
}

void OverlayBatch::paint(const std::function<void(QPainter&)>& work) {
    const QSize pixels = m_window.size() * m_window.devicePixelRatio();
    if (const QSize whole((pixels.width() / tile + 1) * tile, (pixels.height() / tile + 1) * tile);
        m_canvas.size() != whole) {
        m_canvas = QImage(whole, QImage::Format_ARGB32_Premultiplied);
        m_canvas.fill(0);
    }
    m_canvas.setDevicePixelRatio(m_window.devicePixelRatio());
    {
        QPainter painter(&m_canvas);
        painter.setRenderHint(QPainter::Antialiasing);
        work(painter);
    }
    const std::vector<QPoint> tiles = paintedTiles();
    // Declared as the format that Qt3D uploads without converting; the shader swaps the channels.
    QImage atlas(tile * tilesAcross,
                 tile * static_cast<int>(std::bit_ceil(tiles.size() / tilesAcross + 1)),
                 QImage::Format_RGBA8888);
    atlas.fill(0);
    std::vector<glm::vec4> corners;
    int slot = 0;
    for (const QPoint& from : tiles) {
        const QPoint to(slot % tilesAcross * tile, slot / tilesAcross * tile);
        ++slot;
        for (int line = 0; line < tile; ++line) {
            uchar* source = m_canvas.scanLine(from.y() + line) + 4 * from.x();
            std::memcpy(atlas.scanLine(to.y() + line) + 4 * to.x(), source, 4 * tile);
            std::memset(source, 0, 4 * tile);
        }
        for (const QPoint& corner :
             {QPoint(0, 0), {tile, 0}, {tile, tile}, {0, 0}, {tile, tile}, {0, tile}})
            corners.emplace_back(2.0 * (from + corner).x() / pixels.width() - 1,
                                 1 - 2.0 * (from + corner).y() / pixels.height(), (to + corner).x(),
                                 (to + corner).y());
    }
    m_showAtlas(atlas);
    m_batch.setVertices(corners);
}

} // namespace setpiece
