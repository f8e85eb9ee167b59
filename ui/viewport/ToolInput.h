#pragma once

#include "core/space/Drag.h"
#include "ui/viewport/Viewport.h"

namespace setpiece {

/// Turns the left button and the keys into selections, drags and placements.
class ToolInput : public QObject {
public:
    ToolInput(Session& session, Viewport& viewport);

    bool handle(QEvent& event);
    [[nodiscard]] const Pointing& pointing() const { return m_pointing; }
    /// The left button is down.
    [[nodiscard]] bool isBusy() const { return m_press.has_value(); }
    [[nodiscard]] bool hasCursor() const { return m_hasCursor; }
    [[nodiscard]] Transform placeAt(const Vec2& pixel) const;

    void startPlacing(const std::string& type);
    void startPicking(const QString& prompt, std::function<void(ObjectId)> picked);
    /// Abandons the gesture, and placing or picking.
    void stop();

private:
    struct Press {
        Vec2 pixel;
        Qt::KeyboardModifiers modifiers;
    };
    void press(const QMouseEvent& event);
    void move(const Vec2& pixel);
    void release();
    void click(const Press& press);
    void openContextMenu(const QMouseEvent& event);
    void startGesture(const Press& press);
    void followDrag();
    void endGesture();
    void hover();
    bool key(QKeyEvent& event);
    bool keyInGesture(const QKeyEvent& event);
    bool nudgeBy(const QKeyEvent& event);
    void showHint();

    Session& m_session;
    Viewport& m_viewport;
    Pointing m_pointing;
    Qt::KeyboardModifiers m_modifiers;
    bool m_hasCursor = false;
    std::optional<Press> m_press;
    Vec2 m_lastClick{-100};
    std::unique_ptr<Drag> m_drag;
    /// Keeps alive what the drag points to, should another terrain finish loading meanwhile.
    std::shared_ptr<const Terrain> m_dragTerrain;
    Objects m_dragged;
    bool m_copying = false;
    QString m_typed;
    std::string m_placing;
    QString m_prompt;
    std::function<void(ObjectId)> m_picked;
};

} // namespace setpiece
