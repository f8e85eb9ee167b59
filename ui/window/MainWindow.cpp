#include "ui/window/MainWindow.h"

#include "ui/actions/Menus.h"
#include "ui/compare/ChangesPanel.h"
#include "ui/compare/Comparer.h"
#include "ui/files/Paths.h"
#include "ui/look/Theme.h"
#include "ui/panels/PalettePanel.h"
#include "ui/panels/ProblemsPanel.h"
#include "ui/panels/SceneryStatus.h"
#include "ui/panels/StatusBar.h"
#include "ui/panels/WelcomePage.h"
#include "ui/properties/PropertyPanel.h"
#include "ui/tree/TreePanel.h"
#include "ui/viewport/Viewport.h"

#include <QBoxLayout>
#include <QCloseEvent>
#include <QDockWidget>
#include <QMenuBar>
#include <QScreen>
#include <QSettings>
#include <QStackedWidget>
#include <QTimer>
#include <QToolBar>
#include <QUndoView>

namespace setpiece {

MainWindow::MainWindow()
    : m_pages(new QStackedWidget(this)), m_viewport(new Viewport(m_session, m_pages)),
      m_tree(new TreePanel(m_session)) {
    m_documents = std::make_unique<Documents>(
        m_session, *this,
        Documents::CameraAccess{[this] { return m_viewport->camera(); },
                                [this](const Camera& remembered) {
                                    m_viewport->changeCamera(
                                        [&](Camera& camera) { camera = remembered; });
                                }});
    m_comparer = std::make_unique<Comparer>(m_session, *this);
    connect(m_documents.get(), &Documents::saved, m_comparer.get(), &Comparer::followSave);
    setWindowIcon(applicationIcon());
    setAcceptDrops(true);
    setCentralWidget(new QWidget);
    auto* middle = new QVBoxLayout(centralWidget());
    middle->setContentsMargins({});
    middle->setSpacing(0);
    middle->addWidget(&m_documents->noticeBar());
    middle->addWidget(m_pages, 1);
    addDocks();
    addMenus();
    m_pages->addWidget(makeWelcomePage(*m_documents, {m_commands["open"], m_commands["openFolder"],
                                                      m_commands["new"], m_commands["sample"]}));
    m_pages->addWidget(m_viewport);
    connect(m_tree, &TreePanel::frameRequested, m_commands["frame"], &QAction::trigger);
    connect(m_tree, &TreePanel::typingFinished, this, [this] { m_viewport->setFocus(); });
    connect(m_viewport, &Viewport::filesDropped, this, &MainWindow::openDropped);
    connect(&m_session, &Session::layersChanged, this, &MainWindow::followLevel);

    const QSettings settings;
    if (!restoreGeometry(settings.value("window/geometry").toByteArray()))
        resize(QSize(1500, 920).boundedTo(screen()->availableSize() - QSize(0, 30)));
    resizeDocks({m_docks[0], m_docks[2]}, {width() / 5, std::max(width() / 4, 350)},
                Qt::Horizontal);
    resizeDocks({m_docks[0], m_docks[1], m_docks[3], m_docks[5]},
                {height() * 3 / 5, height() / 4, 170, 190}, Qt::Vertical);
    m_dockState = settings.value("window/docks", saveState()).toByteArray();
    for (QDockWidget* dock : m_docks)
        dock->hide();
    followLevel();
}

MainWindow::~MainWindow() {
    // The parts refer to the session, which as a member would go before them.
    m_session.disconnect();
    m_session.history().disconnect();
    m_documents.reset();
    qDeleteAll(m_docks);
    delete m_pages;
}

void MainWindow::addDocks() {
    const auto add = [this](const char* name, const QString& title, Qt::DockWidgetArea area,
                            QWidget* content) {
        auto* dock = m_docks.emplace_back(new QDockWidget(title, this));
        dock->setObjectName(name);
        dock->setWidget(content);
        addDockWidget(area, dock);
        return dock;
    };
    setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
    setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
    auto* problems = new ProblemsPanel(m_session);
    auto* history = new QUndoView(&m_session.history());
    history->setEmptyLabel("As opened");
    add("objectsPanel", "Objects", Qt::LeftDockWidgetArea, m_tree);
    add("palettePanel", "Palette", Qt::LeftDockWidgetArea,
        new PalettePanel(m_session, *m_viewport));
    add("propertiesPanel", "Properties", Qt::RightDockWidgetArea,
        makePropertyPanel(m_session, *m_viewport));
    add("problemsPanel", "Problems", Qt::BottomDockWidgetArea, problems)->hide();
    add("historyPanel", "History", Qt::RightDockWidgetArea, history)->hide();
    add("changesPanel", "Changes", Qt::BottomDockWidgetArea,
        makeChangesPanel(m_session, *m_comparer, *m_viewport))
        ->hide();

    auto* status = new StatusBar(m_session, problems->model());
    status->insertPermanentWidget(1, makeSceneryStatus(m_documents->scenery()));
    setStatusBar(status);
    connect(m_viewport, &Viewport::hintChanged, status, &StatusBar::setHint);
    connect(status, &StatusBar::problemsClicked, this,
            [this] { m_commands["problemsPanel"]->trigger(); });
    connect(&m_session, &Session::opened, this, [this, problems] {
        followLevel();
        m_viewport->setFocus();
        if (problems->model().count(Severity::Error) > 0)
            m_docks[3]->show();
    });
}

void MainWindow::addMenus() {
    const Workbench bench{m_session, m_commands, *m_documents, *m_viewport, *m_tree, *this};
    const auto menu = [this](const QString& title) -> QMenu& {
        QMenu& added = *menuBar()->addMenu(title);
        m_commands.greyOutWhileOpen(added);
        return added;
    };
    fillFileMenu(menu("&File"), bench);
    fillEditMenu(menu("&Edit"), bench);
    fillSelectMenu(menu("&Select"), bench);
    fillObjectMenu(menu("&Object"), bench);
    fillLayerMenu(menu("L&ayer"), bench);
    fillToolMenu(menu("&Tools"), bench);
    fillLevelMenu(menu("&Level"), bench);
    fillCompareMenu(menu("&Compare"), bench, *m_comparer);
    fillViewMenu(menu("&View"), bench, m_docks);
    fillHelpMenu(menu("&Help"), bench);
    connectContextMenus(bench);
    QToolBar* bar = addToolBar("Toolbar");
    bar->setObjectName("toolbar");
    bar->setMovable(false);
    bar->setIconSize({20, 20});
    fillToolBar(*bar, bench);
}

void MainWindow::followLevel() {
    if (m_session.hasLevel() && !m_dockState.isEmpty()) {
        restoreState(std::exchange(m_dockState, {}));
        // No comparison outlasts the program.
        m_docks[5]->hide();
        m_pages->setCurrentWidget(m_viewport);
    }
    setWindowTitle(m_session.hasLevel()
                       ? m_documents->title().replace("[*]", "[*][*]") + "[*] – Setpiece"
                       : "Setpiece[*]");
    setWindowModified(m_session.isModified());
}

void MainWindow::closeEvent(QCloseEvent* event) {
    m_session.settle();
    event->setAccepted(m_documents->prepareToClose());
    if (!event->isAccepted())
        return;
    QSettings settings;
    settings.setValue("window/geometry", saveGeometry());
    if (m_dockState.isEmpty())
        settings.setValue("window/docks", saveState());
}

void MainWindow::openDropped(const QStringList& paths) {
    // Later, so that the file manager is not kept waiting on a dialog.
    QTimer::singleShot(0, this, [this, paths] { m_documents->openDropped(paths); });
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    event->setDropAction(Qt::CopyAction);
    event->setAccepted(!droppedFiles(*event->mimeData()).isEmpty());
}

void MainWindow::dropEvent(QDropEvent* event) {
    event->setDropAction(Qt::CopyAction);
    event->accept();
    openDropped(droppedFiles(*event->mimeData()));
}

} // namespace setpiece
