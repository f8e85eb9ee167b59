#pragma once

#include "ui/Session.h"

#include <QKeySequence>

class QAction;
class QMenu;

namespace setpiece {

/// Every command of the window. Menus, the toolbar, the palette and the list of shortcuts all come
/// from here, so they cannot disagree.
class Commands : public QObject {
public:
    enum class Needs { Nothing, Level, Selection };
    struct Spec {
        /// Its object name, by which menus and tests find it.
        const char* id;
        QString text;
        /// Shortcuts, separated by "; ".
        const char* keys = "";
        Needs needs = Needs::Selection;
        const char* icon = nullptr;
    };

    Commands(Session& session, QWidget& window);

    /// A held key does not repeat it, unless the action is told to.
    QAction* add(QMenu& menu, const Spec& spec, const std::function<void()>& run);
    /// One undo step on the selection, named `verb` and what is selected.
    QAction* addEdit(QMenu& menu, const Spec& spec, const QString& verb,
                     const Session::SelectionWork& work);
    QAction* addSwitch(QMenu& menu, const Spec& spec, bool on,
                       const std::function<void(bool)>& set);

    [[nodiscard]] QAction* operator[](const QString& id) const;
    /// "-" is a separator.
    void fill(QWidget& menuOrBar, const QStringList& ids) const;
    void popUp(const QPoint& globalPosition, const QStringList& ids) const;
    /// While it is open, its commands that could only refuse are grey. Their keys still say why.
    void greyOutWhileOpen(QMenu& menu) const;

    void showPalette() const;
    /// Markdown: what docs/shortcuts.md holds.
    [[nodiscard]] QString shortcutList() const;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Entry {
        QAction* action;
        QString menu;
        Needs needs;
    };
    [[nodiscard]] QString whyNot(Needs needs) const;
    QAction* create(QMenu& menu, const Spec& spec);

    Session& m_session;
    QWidget& m_window;
    std::vector<Entry> m_entries;
};

} // namespace setpiece
