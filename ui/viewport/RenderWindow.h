#pragma once

#include "core/space/Camera.h"

#include <QHash>
#include <QSet>
#include <QTimer>
#include <QVariant>
#include <QWindow>

#include <array>
#include <memory>

namespace Qt3DCore {
class QAspectEngine;
class QComponent;
class QEntity;
class QNode;
} // namespace Qt3DCore
namespace Qt3DRender {
class QClearBuffers;
class QEffect;
class QLayer;
class QLineWidth;
class QRenderCapture;
class QRenderSurfaceSelector;
class QSubtreeEnabler;
class QTechniqueFilter;
} // namespace Qt3DRender

namespace setpiece {

/// In drawing order.
enum class Pass { Behind, Terrain, Solid, Blended, ThinLines, ThickLines, OnTop, Overlay };

/// What one entity is drawn with, besides its pass and its program.
struct Finish {
    QVariantMap uniforms = {};
    bool cullsBacks = false;
    /// False keeps it out of the depth buffer.
    bool hidesWhatIsBehind = true;
};

/// A window that Qt3D draws into only when asked. Qt3DWindow would tick for ever, even when idle.
class RenderWindow : public QWindow {
    Q_OBJECT
public:
    /// Why OpenGL 3.3 cannot be had here; empty if it can.
    static QString whyUnusable();
    struct Driver {
        QString name;
        QSet<QByteArray> extensions;
    };
    static const Driver& driver();

    RenderWindow();
    ~RenderWindow() override;

    /// A new entity that is drawn in `pass`, with the shaders `program`.vert and `program`.frag.
    Qt3DCore::QEntity* addEntity(Pass pass, const QString& program, Qt3DCore::QComponent* geometry,
                                 const Finish& finish);
    /// For what entities share.
    void adopt(Qt3DCore::QNode* node);
    /// For every program that has a uniform of that name.
    void setUniform(const QString& name, const QVariant& value);
    void setUniform(const QString& name, const Vec3& value);
    /// `clearance` is as for `Camera::eyeToClip`.
    void setCamera(const Camera& camera, double clearance = 0);
    /// Whether objects and paths show faintly where the terrain hides them.
    void setSeeThrough(bool isOn);
    void setBackground(const QColor& colour);

    /// Draws once the event loop is free, however often it is asked.
    void requestFrame();
    void drawNow();
    /// The next complete frame. Null if none comes.
    QImage capture();
    [[nodiscard]] int framesDrawn() const { return m_framesDrawn; }
    [[nodiscard]] int drawCalls() const;

signals:
    void aboutToDraw();

protected:
    void exposeEvent(QExposeEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void buildFrameGraph();
    void addSeeThroughPass();
    void addHaloPass();
    void followPixelRatio();
    Qt3DRender::QEffect* effectFor(const QString& program, const Finish& finish);

    std::unique_ptr<Qt3DCore::QAspectEngine> m_engine;
    Qt3DCore::QEntity* m_root;
    Qt3DRender::QRenderSurfaceSelector* m_surface = nullptr;
    Qt3DRender::QTechniqueFilter* m_uniforms = nullptr;
    Qt3DRender::QClearBuffers* m_clear = nullptr;
    Qt3DRender::QRenderCapture* m_capture = nullptr;
    Qt3DRender::QSubtreeEnabler* m_seeThrough = nullptr;
    std::array<Qt3DRender::QLayer*, 8> m_layers{};
    std::array<Qt3DRender::QLineWidth*, 8> m_lineWidths{};
    Qt3DRender::QLineWidth* m_haloWidth = nullptr;
    float m_pixelRatio = 0;
    QHash<QString, Qt3DRender::QEffect*> m_effects;
    QTimer m_frameTimer;
    /// Qt3D takes more than one frame to compile a new shader and draw with it.
    int m_framesOwed = 0;
    int m_framesDrawn = 0;
};

} // namespace setpiece
