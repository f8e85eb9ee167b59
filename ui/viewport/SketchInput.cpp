#include "ui/viewport/SketchInput.h"

#include "ui/Text.h"
#include "ui/viewport/RenderWindow.h"
#include "ui/viewport/Viewport.h"

#include <QMouseEvent>

namespace setpiece {
namespace {

QString hintFor(const Sketch& sketch) {
    const bool isRail = sketch.trailType().empty();
    const QString spacing = isRail ? "" : "   ·   + and −: spacing";
    if (!sketch.points().empty())
        return QString("Click: next point   ·   Enter: finish   ·   Backspace: take one back%1 "
                       "  ·   Esc: cancel")
            .arg(spacing);
    return (isRail ? "Click: first point   ·   On a rail: insert a node   ·   On its "
                     "end: extend it"
                   : "Click: first point   ·   On a path: all along it") +
           spacing + "   ·   Esc: cancel";
}

} // namespace

SketchInput::SketchInput(Session& session, Viewport& viewport, std::function<void()> stopped)
    : m_session(session), m_viewport(viewport), m_stopped(std::move(stopped)) {
    const auto forgetPaths = [this] {
        if (m_sketch)
            m_sketch->forgetPaths();
    };
    connect(&session, &Session::changed, this, forgetPaths);
    connect(&session, &Session::sceneChanged, this, forgetPaths);
    connect(&session, &Session::opened, this, &SketchInput::stop);
}

void SketchInput::start(const std::string& trailType) {
    m_sketch = std::make_unique<Sketch>(trailType);
    m_pixel = m_viewport.cursorPixel();
    m_session.tell({});
    if (RenderWindow* window = m_viewport.renderWindow())
        window->setCursor(Qt::CrossCursor);
    aim();
}

void SketchInput::stop() {
    if (std::exchange(m_sketch, nullptr))
        m_stopped();
}

void SketchInput::aim() {
    const Objects& selection = m_session.selection();
    m_sketch->aim(m_viewport.pointer(), m_pixel, m_session.tools(),
                  selection.empty() ? noObject : selection.back());
    emit m_viewport.hintChanged(hintFor(*m_sketch));
    m_viewport.redraw();
}

void SketchInput::finish() {
    const bool isDone = m_session.edit(shown(m_sketch->stepName()), [&](Transaction& edit) {
        m_sketch->apply(edit, m_session.looks(), m_session.catalogue(), m_session.activeLayer(),
                        m_session.tools().trailSpacing);
    });
    // A refusal does not cost a drawing its points.
    if (isDone || m_sketch->points().size() < 2)
        stop();
}

bool SketchInput::key(QKeyEvent& event) {
    const int key = event.key();
    const bool takesBack = key == Qt::Key_Backspace || key == Qt::Key_Delete ||
                           (event.matches(QKeySequence::Undo) && !m_sketch->points().empty());
    const bool finishes = key == Qt::Key_Return || key == Qt::Key_Enter;
    const int widening = m_sketch->trailType().empty()                 ? 0
                         : key == Qt::Key_Plus || key == Qt::Key_Equal ? 1
                         : key == Qt::Key_Minus                        ? -1
                                                                       : 0;
    if (!takesBack && !finishes && widening == 0 && key != Qt::Key_Escape)
        return false;
    event.accept();
    if (event.type() != QEvent::KeyPress || (event.isAutoRepeat() && widening == 0))
        return true;

    if (takesBack) {
        m_sketch->takeBack();
        aim();
    } else if (finishes) {
        finish();
    } else if (widening != 0) {
        m_session.changeTools([&](ToolSettings& tools) {
            const double step = m_session.looks().unitsPerMetre() / 2;
            tools.trailSpacing = std::max(tools.trailSpacing + widening * step, step);
        });
    } else {
        stop();
    }
    return true;
}

bool SketchInput::handle(QEvent& event) {
    const QEvent::Type type = event.type();
    if (type == QEvent::ShortcutOverride || type == QEvent::KeyPress)
        return key(static_cast<QKeyEvent&>(event));
    if (type != QEvent::MouseMove && type != QEvent::MouseButtonPress &&
        type != QEvent::MouseButtonRelease)
        return false;

    const auto& mouse = static_cast<QMouseEvent&>(event);
    m_pixel = pixelOf(mouse);
    aim();
    const bool isClick = type == QEvent::MouseButtonPress && mouse.button() == Qt::LeftButton;
    const bool isRightClick =
        type == QEvent::MouseButtonRelease && mouse.button() == Qt::RightButton;
    if (isRightClick && m_sketch->points().size() < 2)
        stop();
    else if (isRightClick || (isClick && m_sketch->click()))
        finish();
    return true;
}

} // namespace setpiece
