#include "ui/properties/RowCommands.h"

#include "core/space/WholePaths.h"
#include "ui/Text.h"
#include "ui/panels/LevelChoosers.h"
#include "ui/viewport/Viewport.h"

#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QInputDialog>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>

namespace setpiece {
namespace {

using Editor = PropertyRow::Editor;

/// In the order of ValueShape.
QStringList shapeNames() {
    return {"Text",   "Integer", "Decimal number", "True or false", "Link",
            "Vector", "List",    "Group",          "Null"};
}

void addShapeMenu(QMenu& menu, const QString& title,
                  const std::function<void(ValueShape)>& chosen) {
    QMenu* shapes = menu.addMenu(title);
    for (const QString& name : shapeNames())
        shapes->addAction(name, [chosen, shape = static_cast<ValueShape>(
                                             shapes->actions().size())] { chosen(shape); });
}

} // namespace

RowCommands::RowCommands(Session& session, Viewport& viewport, QWidget& view, PropertyModel& rows,
                         PropertyRow row)
    : m_session(&session), m_viewport(&viewport), m_view(&view), m_rows(&rows),
      m_subject(rows.subject()), m_row(std::move(row)),
      m_types(session.catalogue().gameTemplate()) {}

QString RowCommands::stepName() const {
    return shown(m_row.isItem ? concat(m_row.path[m_row.path.size() - 2], '/', m_row.label)
                              : m_row.label)
               .left(60) +
           (m_subject.objects.empty() ? "" : " of " + m_session->describe(m_subject.objects));
}

Session::Work RowCommands::keepingPaths(const Session::Work& work) const {
    return [this, work](Transaction& edit) {
        ensureDefaultList(edit, m_subject, m_row);
        keepingPathsWhole(edit, m_session->looks(), m_row.standard ? m_subject.objects : Objects(),
                          [&] { work(edit); });
    };
}

void RowCommands::run(const QString& verb, const Session::Work& work) const {
    if (!std::ranges::all_of(m_subject.objects,
                             [&](ObjectId id) { return m_session->level().exists(id); })) {
        m_session->refuse("The object is no longer there.");
        return;
    }
    m_session->edit(verb + ' ' + stepName(), keepingPaths(work));
}

void RowCommands::enter(std::size_t component, const QString& text) const {
    run("Set", [&](Transaction& edit) {
        m_rows->keepAngles(commitTyped(edit, m_subject, m_row, component, text.toStdString()));
    });
}

void RowCommands::scrub(std::size_t component, double steps) const {
    m_session->preview(keepingPaths([&](Transaction& edit) {
        m_rows->keepAngles(commitScrubbed(edit, m_subject, m_row, component, steps));
    }));
}

void RowCommands::rename(const QString& key) const {
    run("Rename",
        [&](Transaction& edit) { renameMember(edit, m_subject, m_row.path, key.toStdString()); });
}

void RowCommands::remove() const {
    run("Remove", [&](Transaction& edit) { removeValue(edit, m_subject, m_row.path); });
}

void RowCommands::moveBy(int places) const {
    const std::size_t from = arrayIndex(m_row.label).value_or(0);
    run("Move", [&](Transaction& edit) {
        moveItem(edit, m_subject, parentPath(m_row.path), from,
                 from + static_cast<std::size_t>(places));
    });
}

void RowCommands::link(ObjectId target) const {
    run("Set", [&](Transaction& edit) { commitLink(edit, m_subject, m_row, target); });
}

void RowCommands::offerChoices(const QPoint& below) const {
    if (m_row.path == ValuePath{"type"}) {
        chooseType(*m_view, *m_session, "Change the type to",
                   [*this](const std::string& type) { enter(0, QString::fromStdString(type)); });
        return;
    }
    auto* menu = new QMenu(m_view);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->setToolTipsVisible(true);
    for (const std::string& choice : m_row.choices) {
        QAction* action = menu->addAction(asMenuText(shown(choice)), [*this, choice] {
            enter(0, QString::fromStdString(choice));
        });
        action->setCheckable(true);
        action->setChecked(m_row.mixed == 0 && choice == m_row.value.text());
        const EnumType::Choice* known =
            m_row.field && m_row.field->enumType ? m_row.field->enumType->named(choice) : nullptr;
        action->setToolTip(
            asToolTip(shown(known && !known->description.empty() ? known->description : choice)));
    }
    menu->popup(below);
}

void RowCommands::askForMember() const {
    QDialog dialog(m_view);
    dialog.setWindowTitle("Add a Member");
    auto* name = new QLineEdit;
    name->setMinimumWidth(220);
    auto* shape = new QComboBox;
    shape->addItems(shapeNames());
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    QPushButton* ok = buttons->button(QDialogButtonBox::Ok);
    ok->setEnabled(false);
    QObject::connect(name, &QLineEdit::textChanged, ok,
                     [ok](const QString& text) { ok->setEnabled(!text.isEmpty()); });
    auto* form = new QFormLayout(&dialog);
    form->addRow("&Name", name);
    form->addRow("&Kind", shape);
    form->addRow(buttons);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    if (dialog.exec() != QDialog::Accepted)
        return;
    const ValuePath path = childPath(m_row.path, name->text().toStdString());
    run("Add to", [&](Transaction& edit) {
        addMember(edit, m_subject, path,
                  reshaped({}, static_cast<ValueShape>(shape->currentIndex())));
    });
    emit m_session->revealed(path);
}

void RowCommands::addItem(const Value& item) const {
    run("Add to",
        [&](Transaction& edit) { insertItem(edit, m_subject, m_row.path, SIZE_MAX, item); });
    emit m_session->revealed(childPath(m_row.path, std::to_string(m_row.children.size())));
}

void RowCommands::editAsText() const {
    bool accepted = false;
    const QString before = QString::fromStdString(m_row.value.text());
    const QString text =
        QInputDialog::getMultiLineText(m_view, "Edit Text", "Text:", before, &accepted);
    if (accepted && text != before)
        enter(0, text);
}

void RowCommands::press(RowButton button, const QPoint& below) const {
    switch (button) {
    case RowButton::Reset:
        return run("Reset", [&](Transaction& edit) { resetValue(edit, m_subject, m_row.path); });
    case RowButton::Add:
        return m_row.takesMembers ? askForMember() : addItem(newItemFor(m_row));
    case RowButton::Remove:
        return remove();
    case RowButton::Jump:
        return m_session->reveal(m_session->level().object(m_row.target).layer, m_row.target);
    case RowButton::Pick:
        return m_viewport->startPicking("Click the object for " + shown(m_row.label),
                                        [*this](ObjectId target) { link(target); });
    case RowButton::Suggest:
        return offerChoices(below);
    }
}

void RowCommands::activate(const QPoint& below) const {
    if (m_row.editor == Editor::Boolean)
        enter(0, m_row.value.asBool() && m_row.mixed == 0 ? "false" : "true");
    else if (m_row.editor == Editor::Choice)
        offerChoices(below);
    else if (m_row.editor == Editor::Layer)
        chooseLayerToMoveTo(*m_view, *m_session);
    else if (m_row.editor == Editor::Link)
        chooseObject(*m_view, *m_session, "Search for the object",
                     [*this](ObjectId target) { link(target); });
    else if (m_row.editor == Editor::Backlink && m_row.target != noObject)
        press(RowButton::Jump, below);
    else if (m_row.editor == Editor::Text)
        editAsText();
}

void RowCommands::fillMenu(QMenu& menu, const std::function<void()>& startRenaming) const {
    if (m_row.resettable)
        menu.addAction(m_row.overrides ? "Reset to Inherited" : "Reset to Default",
                       [*this] { press(RowButton::Reset, {}); });
    if (m_row.takesMembers)
        menu.addAction("Add Member…", [*this] { askForMember(); });
    if (m_row.editor == Editor::List || (m_row.editor == Editor::Vector && !m_row.standard))
        addShapeMenu(menu, "Add Item", [*this](ValueShape shape) { addItem(reshaped({}, shape)); });
    if (m_row.value.is(Kind::String))
        menu.addAction("Edit as Text…", [*this] { editAsText(); });
    if (m_row.standard || m_row.path.empty())
        return;
    addShapeMenu(menu, "Change Kind", [*this](ValueShape shape) {
        run("Change the kind of",
            [&](Transaction& edit) { commitShape(edit, m_subject, m_row, shape); });
    });
    menu.addSeparator();
    if (m_row.isItem) {
        menu.addAction("Move Up\tAlt+Up", [*this] { moveBy(-1); });
        menu.addAction("Move Down\tAlt+Down", [*this] { moveBy(1); });
    } else {
        menu.addAction("Rename\tF2", startRenaming);
    }
    menu.addAction("Remove", [*this] { remove(); });
}

} // namespace setpiece
