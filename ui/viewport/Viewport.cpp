#include "ui/viewport/Viewport.h"

#include "core/space/Pointer.h"
#include "ui/Text.h"
#include "ui/files/Paths.h"
#include "ui/viewport/Navigation.h"
#include "ui/viewport/RenderWindow.h"
#include "ui/viewport/Renderer.h"
#include "ui/viewport/SketchInput.h"
#include "ui/viewport/ToolInput.h"

#include <QDropEvent>
#include <QLabel>
#include <QMimeData>
#include <QPainter>
#include <QVBoxLayout>

namespace setpiece {

Viewport::Viewport(Session& session, QWidget* parent)
    : QWidget(parent), m_session(session),
      m_navigation(std::make_unique<Navigation>(session, *this)),
      m_tools(std::make_unique<ToolInput>(session, *this)),
      m_sketching(std::make_unique<SketchInput>(session, *this, [this] { m_tools->stop(); })) {
    session.setSight([this] { return m_camera; });
    setMinimumSize(240, 180);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    if (const QString reason = RenderWindow::whyUnusable(); !reason.isEmpty()) {
        auto* label =
            new QLabel(QString("The 3D view needs OpenGL 3.3.\n%1\n\nThe tree, the properties "
                               "and saving still work.")
                           .arg(reason));
        label->setObjectName("noOpenGl");
        label->setAlignment(Qt::AlignCenter);
        label->setWordWrap(true);
        layout->addWidget(label);
    } else {
        m_window = new RenderWindow;
        // The keyboard stays with the widgets. A native child that has the focus keeps it when a
        // shortcut opens a field, and its container passes the focus on when given it again.
        m_window->setFlag(Qt::WindowDoesNotAcceptFocus);
        QWidget* container = createWindowContainer(m_window, this);
        container->setFocusPolicy(Qt::NoFocus);
        container->installEventFilter(this);
        layout->addWidget(container);
        setFocusPolicy(Qt::StrongFocus);
        m_window->installEventFilter(this);
        installEventFilter(this);
        m_renderer = makeRenderer(session, *this);
    }
    const auto refreshGizmo = [this] {
        m_gizmoIsStale = true;
        redraw();
    };
    connect(&session, &Session::changed, this, refreshGizmo);
    connect(&session, &Session::changed, this, [this] { m_keepFramed = false; });
    connect(&session, &Session::selectionChanged, this, refreshGizmo);
    connect(&session, &Session::sceneChanged, this, refreshGizmo);
    connect(&session, &Session::toolsChanged, this, refreshGizmo);
    for (const auto signal : {&Session::backdropChanged, &Session::comparisonChanged})
        connect(&session, signal, this, &Viewport::redraw);
    connect(&session, &Session::opened, this, [this] {
        m_gizmoIsStale = true;
        const double metre = m_session.looks().unitsPerMetre();
        m_camera = {.distance = Camera().distance * metre, .size = m_camera.size, .metre = metre};
        frame({});
    });
    connect(&session, &Session::objectRevealed, this, [this](ObjectId id) {
        if (!m_session.scene().isLargerThan(id, Projector(m_camera), Scene::dotThreshold))
            frame({id});
    });
}

Viewport::~Viewport() {
    if (m_window)
        m_window->removeEventFilter(this);
    removeEventFilter(this);
}

void Viewport::changeCamera(const std::function<void(Camera&)>& work) {
    const Vec2 size = m_camera.size;
    work(m_camera);
    m_camera.size = size;
    m_camera.metre = m_session.looks().unitsPerMetre();
    m_keepFramed = false;
    redraw();
}

void Viewport::frame(const Objects& objects) {
    changeCamera([&](Camera& camera) {
        m_session.scene().frame(camera, objects);
        if (objects.size() == 1) {
            camera = pointer().turnedToSee(objects[0]);
            m_session.scene().frame(camera, objects);
        }
    });
    m_keepFramed = objects.empty();
}

void Viewport::setDisplay(const DisplayOptions& display) {
    m_display = display;
    m_gizmoIsStale = true;
    emit displayChanged();
    redraw();
}

const Pointing& Viewport::pointing() const {
    return m_tools->pointing();
}

Pointer Viewport::pointer() const {
    const Backdrop& backdrop = m_session.backdrop();
    return {m_session.scene(), m_display.terrain ? backdrop.ground().get() : nullptr, m_camera,
            m_display.terrain && !m_display.seeThrough ? backdrop.walls().get() : nullptr};
}

const std::optional<Gizmo>& Viewport::gizmo() const {
    if (std::exchange(m_gizmoIsStale, false)) {
        const Objects& selection = m_session.selection();
        m_gizmo.reset();
        if (std::ranges::any_of(selection,
                                [&](ObjectId id) { return m_session.scene().isPickable(id); }))
            m_gizmo =
                Gizmo::around(m_session.level(), m_session.looks(), selection, m_session.tools());
        if (m_gizmo && !m_display.volumes)
            m_gizmo->volume.reset();
    }
    return m_gizmo;
}

Vec2 Viewport::cursorPixel() const {
    return m_tools->hasCursor() ? pointing().pixel : m_camera.size / 2.0;
}

Transform Viewport::placeAtCursor() const {
    return m_tools->placeAt(cursorPixel());
}

void Viewport::startPlacing(const std::string& type) {
    m_sketching->stop();
    m_tools->startPlacing(type);
}

void Viewport::startSketch(const std::string& trailType) {
    m_tools->stop();
    m_sketching->start(trailType);
    setFocus();
}

const Sketch* Viewport::sketch() const {
    return m_sketching->sketch();
}

void Viewport::startPicking(const QString& prompt, std::function<void(ObjectId)> picked) {
    m_sketching->stop();
    m_tools->startPicking(prompt, std::move(picked));
    setFocus();
}

void Viewport::addObject(const std::string& type, const Transform& where) {
    m_session.edit(
        QString("Add %1 to %2")
            .arg(shown(type), shown(m_session.level().layer(m_session.activeLayer()).stem())),
        [&](Transaction& edit) {
            addObjects(edit, m_session.looks(), m_session.catalogue(), m_session.activeLayer(),
                       type, {where});
        });
}

void Viewport::redraw() {
    if (m_window)
        m_window->requestFrame();
}

QImage Viewport::grabWindow(QWidget& window) {
    if (!m_window || !isVisible())
        return window.grab().toImage();
    const QImage frame = m_window->capture();
    if (frame.isNull())
        return frame;
    QImage whole = window.grab().toImage();
    QPainter(&whole).drawImage(QRect(mapTo(&window, QPoint()), size()), frame);
    return whole;
}

bool Viewport::handleDrop(QDropEvent& event) {
    const QStringList files = droppedFiles(*event.mimeData());
    const QByteArray type = event.mimeData()->data(typeMimeType);
    event.setAccepted(!files.isEmpty() || !type.isEmpty());
    event.setDropAction(Qt::CopyAction);
    if (event.type() != QEvent::Drop)
        return true;
    if (!type.isEmpty()) {
        m_tools->stop();
        addObject(type.toStdString(), m_tools->placeAt(pixelOf(event)));
        setFocus();
    } else if (!files.isEmpty()) {
        emit filesDropped(files);
    }
    return true;
}

bool Viewport::eventFilter(QObject* watched, QEvent* event) {
    const QEvent::Type type = event->type();
    if (type == QEvent::DragEnter || type == QEvent::DragMove || type == QEvent::Drop)
        return handleDrop(*static_cast<QDropEvent*>(event));
    if (watched != m_window && type != QEvent::KeyPress && type != QEvent::KeyRelease &&
        type != QEvent::ShortcutOverride)
        return false;
    if (type == QEvent::MouseButtonPress && !m_tools->isBusy()) {
        // The camera may move while a dialog shows a preview.
        if (static_cast<QMouseEvent*>(event)->button() == Qt::LeftButton)
            m_session.settle();
        activateWindow();
        setFocus();
    }
    return (!m_tools->isBusy() && m_navigation->handle(*event)) ||
           (sketch() ? m_sketching->handle(*event) : m_tools->handle(*event));
}

void Viewport::resizeEvent(QResizeEvent*) {
    m_camera.size = {width(), height()};
    if (m_keepFramed)
        frame({});
}

void Viewport::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange)
        setDisplay(m_display);
}

} // namespace setpiece
