#include "ui/viewport/ToolInput.h"

#include "core/edit/Expression.h"
#include "core/edit/Placement.h"
#include "core/space/Pointer.h"
#include "core/space/WholePaths.h"
#include "ui/Text.h"
#include "ui/viewport/RenderWindow.h"

#include <QApplication>
#include <QMouseEvent>

namespace setpiece {
namespace {

constexpr double dragThreshold = 4;

std::optional<double> amountIn(const QString& typed) {
    try {
        return typed.isEmpty() ? std::nullopt
                               : std::optional(Expression(typed.toStdString()).apply(0.0));
    } catch (const Error&) {
        return std::nullopt; // Half typed.
    }
}

ObjectId objectOf(const std::optional<Scene::Hit>& hit) {
    return hit ? hit->object : noObject;
}

} // namespace

ToolInput::ToolInput(Session& session, Viewport& viewport)
    : m_session(session), m_viewport(viewport) {
    connect(&session, &Session::settling, this, &ToolInput::endGesture);
    connect(&session, &Session::opened, this, &ToolInput::stop);
    connect(&session, &Session::selectionChanged, this, [this] {
        if (std::exchange(m_picked, nullptr))
            showHint();
    });
    connect(&session, &Session::changed, this, [this] {
        if (!m_session.scene().isShown(m_pointing.object))
            m_pointing.object = noObject;
    });
}

Transform ToolInput::placeAt(const Vec2& pixel) const {
    return m_viewport.pointer().placeAt(
        pixel, m_session.tools(),
        m_session.selection().empty() ? noObject : m_session.selection().back());
}

void ToolInput::startPlacing(const std::string& type) {
    stop();
    m_placing = type;
    m_session.tell({});
    showHint();
}

void ToolInput::startPicking(const QString& prompt, std::function<void(ObjectId)> picked) {
    stop();
    m_prompt = prompt;
    m_session.tell({});
    m_picked = std::move(picked);
    showHint();
}

void ToolInput::stop() {
    m_placing.clear();
    m_picked = nullptr;
    m_pointing.object = noObject;
    endGesture();
}

void ToolInput::endGesture() {
    if (std::exchange(m_drag, nullptr))
        m_session.cancelPreview();
    m_press.reset();
    m_typed.clear();
    m_pointing = {m_pointing.pixel, m_pointing.object, m_pointing.handle};
    showHint();
    m_viewport.redraw();
}

void ToolInput::showHint() {
    if (m_viewport.sketch())
        return;
    QString hint;
    if (m_drag)
        hint = QString("Type an amount   ·   Alt: a copy   ·   Ctrl: %1   ·   Esc: cancel")
                   .arg(m_session.tools().snap ? "no snapping" : "snap") +
               (m_pointing.handle ? "" : "   ·   Shift: up and down");
    else if (m_picked)
        hint = m_prompt + "   ·   Esc: cancel";
    else if (!m_placing.empty())
        hint = QString("Click: place %1   ·   Esc: stop").arg(shown(m_placing));
    else if (m_pointing.handle)
        hint = "Drag the handle   ·   Alt-drag: a copy   ·   Ctrl: toggle snapping";
    else if (m_pointing.object != noObject)
        hint = "Click: select   ·   Ctrl-click: add   ·   Drag: move   ·   Shift-drag: up and "
               "down   ·   Alt-drag: a copy";
    else
        hint = "Drag: box select   ·   Middle drag: orbit, with Shift: pan   ·   Right drag: "
               "look, and W A S D: fly   ·   F: frame";
    if (RenderWindow* window = m_viewport.renderWindow())
        window->setCursor(m_picked || !m_placing.empty() ? Qt::CrossCursor : Qt::ArrowCursor);
    emit m_viewport.hintChanged(hint);
}

void ToolInput::hover() {
    const bool selecting = m_hasCursor && m_placing.empty();
    const std::optional<Gizmo>& gizmo = m_viewport.gizmo();
    Pointing now{m_pointing.pixel};
    if (gizmo && selecting && !m_picked)
        now.handle = gizmo->handleAt(m_viewport.camera(), now.pixel);
    if (selecting && !now.handle)
        now.object = objectOf(m_viewport.pointer().objectAt(now.pixel));
    if (m_hasCursor && !m_placing.empty()) {
        now.placement = placeAt(now.pixel).position;
        now.readout = shown(m_placing);
    }
    if (now.object != m_pointing.object || now.handle != m_pointing.handle ||
        now.placement != m_pointing.placement)
        m_viewport.redraw();
    m_pointing = now;
    showHint();
}

void ToolInput::press(const QMouseEvent& event) {
    if (event.button() != Qt::LeftButton) {
        endGesture();
        return;
    }
    hover();
    if (!m_placing.empty()) {
        m_viewport.addObject(m_placing, placeAt(m_pointing.pixel));
    } else if (m_picked && m_pointing.object != noObject) {
        std::exchange(m_picked, nullptr)(m_pointing.object);
        showHint();
    } else if (!m_picked) {
        m_press = {m_pointing.pixel, event.modifiers()};
    }
}

void ToolInput::startGesture(const Press& press) {
    const std::optional<Gizmo> gizmo = m_viewport.gizmo();
    const DragStart start{m_viewport.camera(), press.pixel, m_session.tools(),
                          m_viewport.pointer().terrain};
    m_dragTerrain = m_session.backdrop().ground();
    if (m_pointing.handle && gizmo) {
        m_drag = Drag::ofHandle(start, *gizmo, *m_pointing.handle);
    } else if (const std::optional<Scene::Hit> best = m_viewport.pointer().objectAt(press.pixel)) {
        // Of objects that overlap, one that is selected already is the one meant.
        const auto isSelected = [&](const Scene::Hit& hit) {
            return m_session.isSelected(hit.object);
        };
        const Scene::Hit grabbed =
            m_viewport.pointer().objectAt(press.pixel, isSelected).value_or(*best);
        if (!isSelected(grabbed))
            m_session.select({grabbed.object});
        m_drag = Drag::ofObject(m_session.level(), start, grabbed.object,
                                m_viewport.camera().rayAt(press.pixel).at(grabbed.distance));
    } else {
        m_pointing.boxCorner = press.pixel;
        return;
    }
    m_copying = press.modifiers.testFlag(Qt::AltModifier);
    m_dragged = m_session.selection();
    m_pointing.dragging = true;
    m_pointing.object = noObject;
    showHint();
}

void ToolInput::followDrag() {
    // Some desktops keep Alt-press for moving windows, so Alt counts after the press too.
    m_copying |= m_modifiers.testFlag(Qt::AltModifier);
    m_drag->follow({m_pointing.pixel, m_modifiers.testFlag(Qt::ShiftModifier),
                    m_modifiers.testFlag(Qt::ControlModifier), amountIn(m_typed)});
    m_session.preview([&](Transaction& edit) {
        m_pointing.readout =
            shown(m_drag->readout()) + (m_typed.isEmpty() ? "" : "   [" + m_typed + ']');
        const Looks& looks = m_session.looks();
        const Objects moved = m_copying ? duplicateWhole(edit, looks, m_dragged) : m_dragged;
        const bool bends = m_session.tools().firstPointAlone && !m_copying;
        (bends ? leavingNodes : keepingPathsWhole)(edit, looks, moved,
                                                   [&] { m_drag->apply(edit, moved); });
    });
}

void ToolInput::move(const Vec2& pixel) {
    m_pointing.pixel = pixel;
    m_hasCursor = true;
    if (!m_press) {
        hover();
        return;
    }
    if (!m_drag && !m_pointing.boxCorner && glm::distance(pixel, m_press->pixel) >= dragThreshold)
        startGesture(*m_press);
    if (m_drag)
        followDrag();
    m_viewport.redraw();
}

void ToolInput::click(const Press& press) {
    const bool again =
        glm::distance(std::exchange(m_lastClick, press.pixel), press.pixel) < dragThreshold;
    const bool adds = press.modifiers.testAnyFlags(Qt::ControlModifier | Qt::ShiftModifier);
    const bool cycles = again && !adds && m_session.selection().size() == 1;
    const ObjectId object = objectOf(m_viewport.pointer().objectAfter(
        cycles ? m_session.selection()[0] : noObject, press.pixel));
    if (object == noObject && m_pointing.handle)
        return;
    Objects selection = adds ? m_session.selection() : Objects();
    if (std::erase(selection, object) == 0)
        selection.push_back(object);
    m_session.select(std::move(selection));
}

void ToolInput::release() {
    if (!m_press)
        return;
    const Press press = *m_press;
    if (const std::unique_ptr<Drag> drag = std::exchange(m_drag, nullptr)) {
        m_session.commitPreview((m_copying ? "Duplicate" : shown(drag->verb())) + ' ' +
                                m_session.describe(m_dragged));
    } else if (const std::optional<Vec2> corner = m_pointing.boxCorner) {
        Objects selection = press.modifiers.testAnyFlags(Qt::ControlModifier | Qt::ShiftModifier)
                                ? m_session.selection()
                                : Objects();
        std::ranges::copy(
            m_session.scene().inRectangle(m_viewport.camera(), *corner, m_pointing.pixel),
            std::back_inserter(selection));
        m_session.select(std::move(selection));
    } else {
        click(press);
    }
    endGesture();
    hover();
}

void ToolInput::openContextMenu(const QMouseEvent& event) {
    if (m_picked || !m_placing.empty()) {
        stop();
        return;
    }
    hover();
    if (m_pointing.object != noObject && !m_session.isSelected(m_pointing.object))
        m_session.select({m_pointing.object});
    emit m_viewport.contextMenuRequested(event.globalPosition().toPoint());
}

bool ToolInput::keyInGesture(const QKeyEvent& event) {
    const bool pressed = event.type() == QEvent::KeyPress;
    if (event.key() == Qt::Key_Shift || event.key() == Qt::Key_Control)
        m_modifiers.setFlag(event.key() == Qt::Key_Shift ? Qt::ShiftModifier : Qt::ControlModifier,
                            pressed);
    else if (pressed && event.key() == Qt::Key_Alt)
        m_copying = true;
    else if (pressed && (event.key() == Qt::Key_Return || event.key() == Qt::Key_Enter))
        release();
    else if (pressed && event.key() == Qt::Key_Backspace)
        m_typed.chop(1);
    else if (pressed && event.text().size() == 1 &&
             QString("0123456789.,+-*/()").contains(event.text()))
        m_typed += event.text();
    // Typing straight after pressing a handle needs no movement first.
    if (m_press && !m_drag && !m_typed.isEmpty() && m_pointing.handle)
        startGesture(*m_press);
    if (m_drag)
        followDrag();
    return true;
}

bool ToolInput::nudgeBy(const QKeyEvent& event) {
    const auto axis = [&](Qt::Key positive, Qt::Key negative) {
        return (event.key() == positive) - (event.key() == negative);
    };
    const Vec2 arrow(axis(Qt::Key_Right, Qt::Key_Left), axis(Qt::Key_Up, Qt::Key_Down));
    const int lift = axis(Qt::Key_PageUp, Qt::Key_PageDown);
    if (arrow == Vec2(0) && lift == 0)
        return false;
    const Level& level = m_session.level();
    const Objects all =
        withDescendants(level, withPathNodes(level, m_session.looks(), m_session.selection()));
    if (!all.empty() && !m_session.isAnyInSight(all)) {
        m_session.refuse("Nothing was nudged, since the selection is out of sight. F goes "
                         "there, and F3 steps through matches.");
        return true;
    }
    const double step =
        m_session.tools().gridStep * (event.modifiers().testFlag(Qt::ShiftModifier) ? 0.1 : 1);
    const Vec3 offset =
        lift != 0 ? Vec3(0, lift * step, 0) : nudge(m_viewport.camera(), arrow, step);
    m_session.editSelection("Nudge", [&](Transaction& edit, const Objects& objects) {
        transformObjects(edit, objects, translation(offset));
    });
    return true;
}

bool ToolInput::key(QKeyEvent& event) {
    const bool cancels =
        event.key() == Qt::Key_Escape && (m_press || m_picked || !m_placing.empty());
    if (event.type() == QEvent::ShortcutOverride) {
        event.setAccepted(cancels || m_press);
        return event.isAccepted();
    }
    if (cancels && event.type() == QEvent::KeyPress) {
        stop();
        return true;
    }
    return m_press ? keyInGesture(event) : event.type() == QEvent::KeyPress && nudgeBy(event);
}

bool ToolInput::handle(QEvent& event) {
    switch (event.type()) {
    case QEvent::MouseButtonPress:
    case QEvent::MouseMove:
    case QEvent::MouseButtonRelease: {
        const auto& mouse = static_cast<QMouseEvent&>(event);
        m_modifiers = mouse.modifiers();
        if (pixelOf(mouse) != m_pointing.pixel || !m_hasCursor)
            move(pixelOf(mouse));
        if (event.type() == QEvent::MouseButtonPress)
            press(mouse);
        else if (event.type() == QEvent::MouseButtonRelease && mouse.button() == Qt::LeftButton)
            release();
        else if (event.type() == QEvent::MouseButtonRelease && mouse.button() == Qt::RightButton &&
                 mouse.buttons() == Qt::NoButton)
            openContextMenu(mouse);
        return true;
    }
    case QEvent::Leave:
        // A context menu takes the mouse away, but its commands still mean the place clicked.
        m_hasCursor = QApplication::activePopupWidget() != nullptr;
        if (!m_press)
            hover();
        return false;
    case QEvent::ShortcutOverride:
    case QEvent::KeyPress:
    case QEvent::KeyRelease:
        return key(static_cast<QKeyEvent&>(event));
    default:
        return false;
    }
}

} // namespace setpiece
