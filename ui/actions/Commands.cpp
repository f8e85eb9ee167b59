#include "ui/actions/Commands.h"

#include "ui/Text.h"
#include "ui/look/Theme.h"
#include "ui/look/Widgets.h"
#include "ui/panels/Chooser.h"

#include <QApplication>
#include <QKeyEvent>
#include <QMenu>

namespace setpiece {
namespace {

QString plain(QString text) {
    return text.remove('&').remove(u'…');
}

QString pathOf(const QMenu& menu) {
    const auto* parent = qobject_cast<const QMenu*>(menu.parent());
    return (parent ? pathOf(*parent) + " ▸ " : "") + plain(menu.title());
}

} // namespace

Commands::Commands(Session& session, QWidget& window) : m_session(session), m_window(window) {
    qApp->installEventFilter(this);
}

/// On X11 alone, a text field would take these two for "end of line" and "delete".
bool Commands::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() != QEvent::ShortcutOverride ||
        !(watched->inherits("QLineEdit") || watched->inherits("QAbstractSpinBox")))
        return false;
    const QKeyCombination keys = static_cast<QKeyEvent*>(event)->keyCombination();
    return keys == (Qt::CTRL | Qt::Key_E) || keys == (Qt::CTRL | Qt::Key_D);
}

QString Commands::whyNot(Needs needs) const {
    if (needs != Needs::Nothing && !m_session.hasLevel())
        return "Open or create a level first.";
    return needs == Needs::Selection && m_session.selection().empty() ? "Select an object first."
                                                                      : QString();
}

QAction* Commands::create(QMenu& menu, const Spec& spec) {
    QAction* action = menu.addAction(spec.text);
    action->setObjectName(spec.id);
    action->setAutoRepeat(false);
    action->setData(plain(spec.text));
    if (*spec.keys != '\0')
        action->setShortcuts(QKeySequence::listFromString(spec.keys));
    if (spec.icon)
        action->setIcon(icon(spec.icon));
    action->setToolTip(plain(spec.text) +
                       (*spec.keys == '\0'
                            ? ""
                            : "  (" + action->shortcut().toString(QKeySequence::NativeText) + ')'));
    m_window.addAction(action);
    m_entries.push_back({action, pathOf(menu), spec.needs});
    return action;
}

QAction* Commands::add(QMenu& menu, const Spec& spec, const std::function<void()>& run) {
    QAction* action = create(menu, spec);
    connect(action, &QAction::triggered, this, [this, run, needs = spec.needs] {
        m_session.settle();
        try {
            if (const QString reason = whyNot(needs); reason.isEmpty())
                run();
            else
                m_session.refuse(reason);
        } catch (const Error& error) {
            m_session.refuse(
                shown(error.file.empty() ? error.what() : concat(error.file, ": ", error.what())));
        } catch (const std::bad_alloc&) {
            m_session.refuse("There is not enough memory for that.");
        }
    });
    return action;
}

QAction* Commands::addEdit(QMenu& menu, const Spec& spec, const QString& verb,
                           const Session::SelectionWork& work) {
    return add(menu, spec, [this, verb, work] { m_session.editSelection(verb, work); });
}

QAction* Commands::addSwitch(QMenu& menu, const Spec& spec, bool on,
                             const std::function<void(bool)>& set) {
    QAction* action = create(menu, {spec.id, spec.text, spec.keys, Needs::Nothing, spec.icon});
    action->setCheckable(true);
    action->setChecked(on);
    action->setIconVisibleInMenu(false);
    connect(action, &QAction::triggered, this, set);
    return action;
}

QAction* Commands::operator[](const QString& id) const {
    const auto found = std::ranges::find(
        m_entries, id, [](const Entry& entry) { return entry.action->objectName(); });
    return found == m_entries.end() ? nullptr : found->action;
}

void Commands::fill(QWidget& menuOrBar, const QStringList& ids) const {
    for (const QString& id : ids) {
        QAction* action = id == "-" ? new QAction(&menuOrBar) : (*this)[id];
        action->setSeparator(id == "-");
        menuOrBar.addAction(action);
    }
}

void Commands::popUp(const QPoint& globalPosition, const QStringList& ids) const {
    auto* menu = new QMenu(&m_window);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    fill(*menu, ids);
    menu->popup(globalPosition);
}

void Commands::greyOutWhileOpen(QMenu& menu) const {
    const auto setOpen = [this](bool open) {
        for (const Entry& entry : m_entries) {
            if (entry.needs != Needs::Nothing)
                entry.action->setEnabled(!open || whyNot(entry.needs).isEmpty());
        }
    };
    connect(&menu, &QMenu::aboutToShow, this, [setOpen] { setOpen(true); });
    connect(&menu, &QMenu::aboutToHide, this, [setOpen] { setOpen(false); });
}

void Commands::showPalette() const {
    showChooser(m_window, "Type a command", [this](const QString& typed) {
        std::vector<Choice> choices;
        for (const auto& [action, menu, needs] : m_entries) {
            const QString name = action->data().toString();
            if (matchesWords(menu + ' ' + name, typed) && action->isEnabled()) {
                choices.push_back(
                    {name, menu + "   " + action->shortcut().toString(QKeySequence::NativeText),
                     action->icon().isNull() ? icon("blank") : action->icon(),
                     [chosen = action] { chosen->trigger(); }});
            }
        }
        return choices;
    });
}

QString Commands::shortcutList() const {
    QString text =
        "# Shortcuts\n\n## In the 3D view\n\n| To | Do |\n|---|---|\n"
        "| Select; add or take away | Click; Ctrl-click. Click again for what is behind |\n"
        "| Select with a box | Drag from empty space |\n"
        "| Move; move up and down | Drag the object; with Shift |\n"
        "| Drag a copy | Alt-drag, or press Alt during a drag |\n"
        "| While dragging | Type an amount, hold Ctrl to toggle snapping, Esc to cancel |\n"
        "| Nudge | Arrow keys, Page Up, Page Down; with Shift, a tenth |\n"
        "| While drawing | Click points; Enter or a double click ends, Backspace takes one back, "
        "Esc cancels |\n"
        "| Orbit | Middle drag, or Alt-drag from empty space |\n"
        "| Pan | The same with Shift |\n"
        "| Zoom to the cursor | Wheel |\n"
        "| Fly | Hold the right button, then W A S D, Q, E; the wheel sets the speed |\n";
    QString section;
    for (const Entry& entry : m_entries) {
        if (entry.action->shortcut().isEmpty())
            continue;
        if (const QString top = entry.menu.section(" ▸ ", 0, 0); std::exchange(section, top) != top)
            text += "\n## " + top + "\n\n| Command | Keys |\n|---|---|\n";
        text += "| " + entry.action->data().toString() + " | `" +
                QKeySequence::listToString(entry.action->shortcuts()).replace("; ", "` or `") +
                "` |\n";
    }
    return text;
}

} // namespace setpiece
