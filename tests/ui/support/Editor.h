#pragma once

#include "tests/support/TestSupport.h"
#include "tests/ui/support/Sandbox.h"
#include "ui/properties/PropertyView.h"
#include "ui/tree/ObjectTreeModel.h"
#include "ui/viewport/Viewport.h"
#include "ui/window/MainWindow.h"

namespace setpiece::test {

/// The real window on a scratch copy of a level, driven by mouse and keys. Every item model in it
/// is under a QAbstractItemModelTester. What cannot be done throws, which fails the test.
class Editor {
public:
    /// A file or a folder. By default, the fixture with Jumper, Deck, Crate and an instance.
    explicit Editor(const std::string& original = fixture("window/stage.hson"),
                    bool testModels = true);

    Sandbox sandbox;
    MainWindow window;
    Session& session = window.session();
    const Level& level = session.level();

    [[nodiscard]] std::string copyOf(std::string_view name) const;
    [[nodiscard]] ObjectId operator[](std::string_view name) const { return named(level, name); }
    [[nodiscard]] QPoint pixelOf(const Vec3& point);
    [[nodiscard]] QPoint pixelOf(ObjectId id) { return pixelOf(level.position(id)); }
    [[nodiscard]] QPoint pixelOf(Handle handle);
    [[nodiscard]] QWindow* view();
    [[nodiscard]] QString status();

    void click(const QPoint& pixel, Qt::KeyboardModifiers modifiers = {});
    /// Leaves the button down.
    void dragTo(const QPoint& from, const QPoint& to, Qt::KeyboardModifiers modifiers = {});
    void drag(const QPoint& from, const QPoint& to, Qt::KeyboardModifiers modifiers = {});

    /// To whatever has the focus, shortcuts included.
    void press(const char* keys);
    /// Presses Ctrl+S, and waits until the title says that all is saved.
    void save();
    void type(const QString& text);
    /// A key that goes down once, and is then repeated by the system.
    void hold(Qt::Key key, Qt::KeyboardModifiers modifiers = {});
    /// Types into the chooser that is open, and presses Enter.
    void choose(const QString& text);

    [[nodiscard]] QTreeView& tree() { return *window.findChild<QTreeView*>("objectTree"); }
    [[nodiscard]] ObjectTreeModel& treeModel() { return *window.findChild<ObjectTreeModel*>(); }
    void clickInTree(const QModelIndex& row, int column = ObjectTreeModel::Name);

    [[nodiscard]] PropertyView& grid() { return *window.findChild<PropertyView*>(); }
    [[nodiscard]] const PropertyRow& row(std::string_view path);
    /// Scrolls to the field, and gives its place in the grid.
    FieldLayout field(std::string_view path);
    void clickField(std::string_view path, std::size_t component = 0);
    void clickButton(std::string_view path, RowButton button);
    void enter(std::string_view path, const QString& text, std::size_t component = 0);
};

/// The lines of `after` that differ from `before`, which must have as many.
QStringList changedLines(const std::string& before, const std::string& after);

} // namespace setpiece::test
