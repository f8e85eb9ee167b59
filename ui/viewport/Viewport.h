#pragma once

#include "ui/Session.h"

#include <QWidget>

namespace setpiece {

class Navigation;
class RenderWindow;
class Sketch;
class SketchInput;
class ToolInput;
struct Pointer;

/// What the palette puts in a drag: the name of a type.
constexpr auto typeMimeType = "application/x-setpiece-type";

/// What the viewport draws besides the objects.
struct DisplayOptions {
    bool grid = true;
    bool names = true;
    bool paths = true;
    bool volumes = true;
    bool launches = true;
    bool links = true;
    bool ranges = false;
    bool terrain = true;
    /// Objects show through the terrain, and can be clicked there.
    bool seeThrough = false;
};

/// What the mouse is over or doing, for the overlay to show.
struct Pointing {
    Vec2 pixel{0};
    ObjectId object = noObject;
    std::optional<Handle> handle;
    bool dragging = false;
    /// The other corner of a box selection.
    std::optional<Vec2> boxCorner;
    /// Where a click would put a new object.
    std::optional<Vec3> placement;
    QString readout;
};

/// Of a mouse, wheel or drop event.
Vec2 pixelOf(const auto& event) {
    return {event.position().x(), event.position().y()};
}

/// The 3D view, and all that the rest of the window knows of it. Without OpenGL it shows why,
/// and everything that needs no picture still works.
class Viewport : public QWidget {
    Q_OBJECT
public:
    explicit Viewport(Session& session, QWidget* parent = nullptr);
    ~Viewport() override;

    [[nodiscard]] const Camera& camera() const { return m_camera; }
    void changeCamera(const std::function<void(Camera&)>& work);
    /// With no objects, the whole level.
    void frame(const Objects& objects);
    [[nodiscard]] const DisplayOptions& display() const { return m_display; }
    void setDisplay(const DisplayOptions& display);
    [[nodiscard]] const Pointing& pointing() const;
    [[nodiscard]] Pointer pointer() const;
    [[nodiscard]] const std::optional<Gizmo>& gizmo() const;

    /// The middle of the view if the cursor is elsewhere.
    [[nodiscard]] Vec2 cursorPixel() const;
    /// Where something put there goes.
    [[nodiscard]] Transform placeAtCursor() const;
    /// Each click adds an object of this type, until Escape.
    void startPlacing(const std::string& type);
    /// The next click on an object calls `picked`.
    void startPicking(const QString& prompt, std::function<void(ObjectId)> picked);
    /// Clicks draw a trail of this type or, with none, a rail.
    void startSketch(const std::string& trailType);
    /// Null unless one is being drawn.
    [[nodiscard]] const Sketch* sketch() const;
    void addObject(const std::string& type, const Transform& where);

    void redraw();
    /// Null without OpenGL.
    [[nodiscard]] RenderWindow* renderWindow() const { return m_window; }
    /// The whole of `window`, with this view's next complete frame in its place. Null if none
    /// comes.
    QImage grabWindow(QWidget& window);

signals:
    void hintChanged(const QString& hint);
    void displayChanged();
    void contextMenuRequested(const QPoint& globalPosition);
    void filesDropped(const QStringList& paths);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    bool handleDrop(QDropEvent& event);

    Session& m_session;
    Camera m_camera;
    DisplayOptions m_display;
    /// The level is framed again on each resize, until the user moves the camera or edits.
    bool m_keepFramed = false;
    mutable std::optional<Gizmo> m_gizmo;
    mutable bool m_gizmoIsStale = true;
    RenderWindow* m_window = nullptr;

    std::unique_ptr<Navigation> m_navigation;
    std::unique_ptr<ToolInput> m_tools;
    std::unique_ptr<SketchInput> m_sketching;
    std::unique_ptr<QObject> m_renderer;
};

} // namespace setpiece
