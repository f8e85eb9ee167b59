// Seeded commands through the real window.
#include "core/space/PathNodes.h"
#include "tests/ui/support/Editor.h"

#include <QApplication>
#include <QClipboard>
#include <QScopeGuard>
#include <random>

using namespace setpiece;
using namespace setpiece::test;

namespace {

std::string stateOf(const Level& level) {
    std::string state;
    for (const LayerId layer : level.openLayers())
        state += concat(level.layer(layer).name(), '\n', textOf(level, layer));
    return state;
}

/// For each path, how far its nodes are from it.
std::map<ObjectId, std::map<ObjectId, double>> shapesOf(const Session& session) {
    const Level& level = session.level();
    std::map<ObjectId, std::map<ObjectId, double>> shapes;
    for (const ObjectId id : level.allObjects()) {
        for (const ObjectId node : listedNodes(level, id, session.scene().look(id)))
            shapes[id][node] =
                node == noObject ? 0 : glm::distance(level.position(id), level.position(node));
    }
    return shapes;
}

/// How a rail is torn; empty if none is.
std::string tearIn(const Session& session) {
    const Level& level = session.level();
    for (const auto& [path, nodes] : shapesOf(session)) {
        for (const auto& [node, distance] : nodes) {
            if (node == noObject)
                return concat(level.label(path), " lists a node that is gone");
            if (level.object(node).layer != level.object(path).layer)
                return concat(level.label(node), " is in another layer than its path");
        }
    }
    for (const Problem* problem : session.checker().problems(level)) {
        if (problem->rule->code.find("path") != std::string_view::npos ||
            problem->rule->severity == Severity::Error)
            return problem->message;
    }
    return {};
}

class Monkey {
public:
    explicit Monkey(unsigned seed) : m_dice(seed) { QApplication::clipboard()->clear(); }

    void run(int commands) {
        const auto explain = qScopeGuard([&] {
            if (QTest::currentTestFailed() || std::uncaught_exceptions() > 0)
                qInfo("after: %s", m_log.c_str());
        });
        QUndoStack& history = m_session.history();
        std::vector<std::string> states{stateOf(m_level)};
        for (int i = 0; i < commands && !QTest::currentTestFailed(); ++i) {
            const int before = history.index();
            command();
            const auto index = static_cast<std::size_t>(history.index());
            if (history.index() > before) {
                states.resize(index);
                states.push_back(stateOf(m_level));
            }
            pressAViewKey();
            QCOMPARE(stateOf(m_level), states[index]);
            QCOMPARE(tearIn(m_session), "");
        }
        QVERIFY(history.index() > commands / 4);
        while (history.canUndo()) {
            m_editor.press("Ctrl+Z");
            QCOMPARE(stateOf(m_level), states[static_cast<std::size_t>(history.index())]);
        }
        QVERIFY(!m_session.isModified());
    }

private:
    std::size_t below(std::size_t limit) { return m_dice() % limit; }

    void press(const char* keys) {
        m_log += concat(keys, ' ');
        m_editor.press(keys);
    }

    void pressOneOf(const std::vector<const char*>& keys) { press(keys[below(keys.size())]); }

    /// Wherever the last command has left the keyboard.
    void pressAViewKey() {
        const int steps = m_session.history().index();
        pressOneOf({"7", "1", "3", "5", "5", "F", "Shift+F", "W", "E", "L"});
        QCOMPARE(m_session.history().index(), steps);
        QVERIFY(!QApplication::focusWidget()->inherits("QLineEdit"));
    }

    ObjectId anyObject() {
        const Objects all = m_level.allObjects();
        return all[below(all.size())];
    }

    QPoint anyPixel() { return {40 + int(below(500)), 40 + int(below(400))}; }

    /// Fails if a path that was selected alone has changed its shape.
    void rigidly(ObjectId id, const std::function<void()>& work) {
        auto before = shapesOf(m_session);
        work();
        auto after = shapesOf(m_session);
        for (const auto& [node, distance] : after[id]) {
            QVERIFY(std::abs(distance - before[id][node]) < 1e-2);
            QVERIFY(m_level.isExcluded(node) || !m_level.isExcluded(id));
        }
    }

    void drawSomething() {
        if (below(2) == 0) {
            press("Shift+R");
        } else {
            press("Shift+L");
            m_editor.choose("Ring");
            m_session.changeTools([](ToolSettings& tools) { tools.trailSpacing = 30; });
        }
        for (int i = 0; i < 3 && m_editor.window.viewport().sketch(); ++i)
            m_editor.click(anyPixel());
        if (m_editor.window.viewport().sketch())
            press("Return");
        press("Esc");
    }

    void changeALayer() {
        const char* id =
            std::array{"addLayer", "duplicateLayer", "mergeLayer", "deleteLayer"}[below(4)];
        m_log += concat(id, ' ');
        if (m_level.objectCount() > 60 && id == std::string_view("duplicateLayer"))
            return;
        m_editor.window.commands()[id]->trigger();
        if (QApplication::activePopupWidget())
            m_editor.choose("");
        else
            press("Esc");
    }

    void command() {
        if (std::exchange(m_pasteNext, false))
            return pressOneOf({"Ctrl+V", "Ctrl+Shift+V"});
        if (m_level.objectCount() == 0)
            return press("Ctrl+Z");
        const ObjectId id = anyObject();
        const ObjectId other = anyObject();
        m_log += concat('[', m_level.label(id), "] ");
        m_session.select({});
        m_editor.clickInTree(m_editor.treeModel().indexOf(id));
        const std::vector<LayerId> layers = m_level.openLayers();
        const LayerId layer = layers[below(layers.size())];
        const std::size_t kind = below(13);
        m_log += concat('#', kind, ' ');
        switch (kind) {
        case 0:
            return pressOneOf({"Del", "N", "Alt+P", "Ctrl+Z", "Ctrl+Shift+G"});
        case 1:
            return pressOneOf({"Ctrl+D", "Ctrl+Shift+D"});
        case 2:
            pressOneOf({"Ctrl+X", "Ctrl+C"});
            m_pasteNext = true;
            return;
        case 3:
            press("Ctrl+Alt+C");
            m_session.select({other});
            return press("Ctrl+Alt+V");
        case 4:
            return rigidly(id, [&] {
                m_editor.enter(below(2) == 0 ? "position" : "rotation", "+=7", below(3));
            });
        case 5:
            press("F");
            m_editor.window.viewport().setFocus();
            return rigidly(id, [&] { pressOneOf({"Left", "PgUp"}); });
        case 6:
            press("F");
            return m_editor.drag(m_editor.pixelOf(id), m_editor.pixelOf(id) + QPoint(30, 10),
                                 below(2) == 0 ? Qt::AltModifier : Qt::NoModifier);
        case 7:
            press("M");
            return m_editor.choose(QString::fromUtf8(m_level.layer(layer).name()));
        case 8:
            m_log += concat("onto ", m_level.label(other), ' ');
            return rigidly(id, [&] {
                m_editor.treeModel().dropMimeData(nullptr, Qt::MoveAction, -1, 0,
                                                  below(2) == 0
                                                      ? m_editor.treeModel().indexOf(other)
                                                      : m_editor.treeModel().indexOfLayer(layer));
            });
        case 9:
            press("Ctrl+G");
            return press("Esc");
        case 10:
            return drawSomething();
        case 11:
            return changeALayer();
        default:
            return rigidly(id, [&] { pressOneOf({"X", "H"}); });
        }
    }

    Editor m_editor{fixture("window/course"), false};
    Session& m_session = m_editor.session;
    const Level& m_level = m_editor.level;
    std::mt19937 m_dice;
    std::string m_log;
    bool m_pasteNext = false;
};

} // namespace

class RandomCommandsTest : public QObject {
    Q_OBJECT
private slots:
    void undoRestoresEveryByteAndNoRailIsTorn() {
        const int seeds = std::max(qEnvironmentVariableIntValue("SETPIECE_SEEDS") / 100, 3);
        for (int seed = 0; seed < seeds && !QTest::currentTestFailed(); ++seed)
            Monkey(static_cast<unsigned>(seed)).run(60);
    }
};

QTEST_MAIN(RandomCommandsTest)
#include "RandomCommandsTest.moc"
