#pragma once

#include "ui/actions/Commands.h"
#include "ui/files/Documents.h"

#include <QMainWindow>

class QStackedWidget;

namespace setpiece {

class Comparer;
class TreePanel;
class Viewport;

/// Wires the parts together, and nothing more.
class MainWindow : public QMainWindow {
    Q_OBJECT
public:
    MainWindow();
    ~MainWindow() override;

    Session& session() { return m_session; }
    Documents& documents() { return *m_documents; }
    Commands& commands() { return m_commands; }
    Viewport& viewport() { return *m_viewport; }

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void addDocks();
    void addMenus();
    void followLevel();
    void openDropped(const QStringList& paths);

    Session m_session;
    Commands m_commands{m_session, *this};
    QStackedWidget* m_pages;
    Viewport* m_viewport;
    TreePanel* m_tree;
    std::unique_ptr<Documents> m_documents;
    std::unique_ptr<Comparer> m_comparer;
    QList<QDockWidget*> m_docks;
    /// The docks' arrangement, while they are hidden for want of a level.
    QByteArray m_dockState;
};

} // namespace setpiece
