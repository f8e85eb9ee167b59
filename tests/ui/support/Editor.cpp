#include "tests/ui/support/Editor.h"

#include "ui/viewport/RenderWindow.h"

#include <QAbstractItemModelTester>
#include <QApplication>
#include <QLabel>
#include <QLineEdit>

namespace setpiece::test {

Editor::Editor(const std::string& original, bool testModels) {
    QDir(sandbox.folder.path()).mkdir("level");
    for (const std::string& file : isFolder(original) ? filesIn(original) : std::vector{original})
        replaceFile(copyOf(fileNameOf(file)), bytesOf(file));
    for (QAbstractItemModel* model : window.findChildren<QAbstractItemModel*>()) {
        if (testModels && QByteArray(model->metaObject()->className()).startsWith("setpiece"))
            new QAbstractItemModelTester(model, model);
    }
    window.resize(1366, 740);
    window.show();
    if (!window.documents().open({{sandbox.folder.filePath("level")}}) ||
        !QTest::qWaitForWindowActive(&window, 20000) ||
        !QTest::qWaitForWindowExposed(view(), 20000))
        throw Error("The window did not open the level.");
    if (!QTest::qWaitFor([&] { return window.viewport().renderWindow()->framesDrawn() > 2; },
                         20000))
        throw Error("The window drew nothing.");
}

std::string Editor::copyOf(std::string_view name) const {
    return concat(sandbox.folder.filePath("level/").toStdString(), name);
}

QWindow* Editor::view() {
    if (!window.viewport().renderWindow())
        throw Error("These tests need OpenGL.");
    return window.viewport().renderWindow();
}

QString Editor::status() {
    return window.findChild<QLabel*>("statusText")->text();
}

QPoint Editor::pixelOf(const Vec3& point) {
    const std::optional<Vec2> pixel = window.viewport().camera().project(point);
    if (!pixel)
        throw Error("The point is behind the camera.");
    return QPointF(pixel->x, pixel->y).toPoint();
}

QPoint Editor::pixelOf(Handle handle) {
    for (const Gizmo::Outline& outline :
         window.viewport().gizmo().value_or(Gizmo()).outlines(window.viewport().camera())) {
        const Vec2 point = outline.points[outline.points.size() / 2];
        if (outline.handle == handle)
            return QPointF(point.x, point.y).toPoint();
    }
    throw Error("The gizmo has no such handle.");
}

void Editor::click(const QPoint& pixel, Qt::KeyboardModifiers modifiers) {
    QTest::mouseClick(view(), Qt::LeftButton, modifiers, pixel);
}

void Editor::dragTo(const QPoint& from, const QPoint& to, Qt::KeyboardModifiers modifiers) {
    QTest::mousePress(view(), Qt::LeftButton, modifiers, from);
    for (const QPoint& pixel : {(from + to) / 2, to})
        QTest::mouseEvent(QTest::MouseMove, view(), Qt::NoButton, modifiers, pixel);
}

void Editor::drag(const QPoint& from, const QPoint& to, Qt::KeyboardModifiers modifiers) {
    dragTo(from, to, modifiers);
    QTest::mouseRelease(view(), Qt::LeftButton, modifiers, to);
}

void Editor::press(const char* keys) {
    QTest::keySequence(window.windowHandle(), QKeySequence(keys));
    QCoreApplication::processEvents();
}

void Editor::save() {
    press("Ctrl+S");
    if (!QTest::qWaitFor([this] { return !window.isWindowModified(); }, 30'000))
        throw Error("The level was not saved.");
}

void Editor::type(const QString& text) {
    for (const QChar character : text)
        QTest::keyClick(window.windowHandle(), character.toLatin1());
}

void Editor::hold(Qt::Key key, Qt::KeyboardModifiers modifiers) {
    for (const bool repeated : {false, true, true, true})
        QTest::simulateEvent(QApplication::focusWidget(), true, key, modifiers, {}, repeated);
    QTest::keyRelease(window.windowHandle(), key, modifiers);
}

void Editor::choose(const QString& text) {
    QWidget* chooser = QApplication::activePopupWidget();
    if (!chooser)
        throw Error("No chooser is open.");
    QTest::keyClicks(chooser->findChild<QLineEdit*>(), text);
    QTest::keyClick(chooser, Qt::Key_Return);
    QCoreApplication::processEvents();
}

void Editor::clickInTree(const QModelIndex& row, int column) {
    tree().setFocus();
    tree().scrollTo(row);
    QTest::mouseClick(tree().viewport(), Qt::LeftButton, {},
                      tree().visualRect(row.siblingAtColumn(column)).center());
}

const PropertyRow& Editor::row(std::string_view path) {
    const QModelIndex index = grid().rows().indexOf(splitPath(path));
    if (!index.isValid() || grid().rows().rowAt(index).path != splitPath(path))
        throw Error(concat("The grid has no row ", path));
    return grid().rows().rowAt(index);
}

FieldLayout Editor::field(std::string_view path) {
    grid().setFocus();
    grid().showField(row(path).path);
    return {row(path), grid().visualRect(grid().rows().indexOf(splitPath(path)))};
}

void Editor::clickField(std::string_view path, std::size_t component) {

    QTest::mouseClick(grid().viewport(), Qt::LeftButton, {}, field(path).boxes[component].center());
}

void Editor::clickButton(std::string_view path, RowButton button) {
    for (const auto& [kind, rect] : field(path).buttons) {
        if (kind == button)
            return QTest::mouseClick(grid().viewport(), Qt::LeftButton, {}, rect.center());
    }
    throw Error(concat("The row ", path, " has no such button."));
}

void Editor::enter(std::string_view path, const QString& text, std::size_t component) {
    clickField(path, component);
    type(text);
    press("Return");
}

QStringList changedLines(const std::string& before, const std::string& after) {
    const QStringList old = QString::fromStdString(before).split('\n');
    const QStringList now = QString::fromStdString(after).split('\n');
    if (old.size() != now.size())
        throw Error("The number of lines changed.");
    QStringList changed;
    for (qsizetype i = 0; i < now.size(); ++i) {
        if (old[i] != now[i])
            changed << now[i].trimmed();
    }
    return changed;
}

} // namespace setpiece::test
