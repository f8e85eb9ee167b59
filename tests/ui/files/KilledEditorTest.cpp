#include "tests/ui/files/Desk.h"

#include <QProcess>
#include <QStandardPaths>

using namespace setpiece;
using namespace setpiece::test;

namespace {

constexpr int patience = 60'000;

QString xdotool(const QStringList& arguments) {
    QProcess process;
    process.start("xdotool", arguments);
    process.waitForFinished();
    return QString::fromLatin1(process.readLine()).trimmed();
}

/// The real program, driven from outside. It is killed when this ends.
class RunningEditor {
public:
    explicit RunningEditor(const QString& file) {
        m_process.start(SETPIECE_BIN_DIR "/setpiece", {file});
        m_process.waitForStarted();
    }
    ~RunningEditor() {
        m_process.kill();
        m_process.waitForFinished();
    }

    /// Waits for a window whose title matches. Empty if none comes.
    [[nodiscard]] QString window(const QString& pattern) const {
        const QString pid = QString::number(m_process.processId());
        QString id;
        const auto isFound = [&] {
            id = xdotool({"search", "--all", "--onlyvisible", "--pid", pid, "--name", pattern});
            return !id.isEmpty();
        };
        return QTest::qWaitFor(isFound, patience) ? id : QString();
    }

    [[nodiscard]] bool press(const QString& pattern, const QStringList& keys) const {
        const QString id = window(pattern);
        if (!id.isEmpty())
            xdotool(
                QStringList{"windowfocus", "--sync", id, "sleep", "0.5", "key", "--delay", "100"} +
                keys);
        return !id.isEmpty();
    }

private:
    QProcess m_process;
};

qsizetype recoveryFileCount() {
    const QString data = QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation);
    return QDir(data + "/recovery").entryList({"*.recovery"}, QDir::Files).size();
}

} // namespace

class KilledEditorTest : public QObject {
    Q_OBJECT
private slots:
    void withNoDisplayItSaysSoInOneLine() {
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.remove("DISPLAY");
        environment.insert("QT_QPA_PLATFORM", "xcb");
        QProcess editor;
        editor.setProcessEnvironment(environment);
        editor.start(SETPIECE_BIN_DIR "/setpiece", QStringList());
        QVERIFY(editor.waitForFinished());
        QCOMPARE(editor.exitStatus(), QProcess::NormalExit);
        QCOMPARE(editor.exitCode(), 1);
        const QByteArray said = editor.readAllStandardError();
        QVERIFY2(said.contains("no display") && said.count('\n') == 1, said.constData());
    }

    void itsWorkIsOfferedAndARunningEditorsIsNot() {
        if (QStandardPaths::findExecutable("xdotool").isEmpty())
            QSKIP("xdotool is not installed");
        const Sandbox sandbox;
        const std::string first = writeFile(sandbox.folder, "first.hson", layerWith("A"));
        const std::string second = writeFile(sandbox.folder, "second.hson", layerWith("B"));
        auto victim = std::make_unique<RunningEditor>(QString::fromStdString(first));
        QVERIFY(victim->press("^first", {"ctrl+a", "Delete"}));
        QTRY_COMPARE_WITH_TIMEOUT(recoveryFileCount(), 1, patience);

        // An offer of the first editor's work would keep these keys from the level.
        const RunningEditor survivor(QString::fromStdString(second));
        QVERIFY(survivor.press("^second", {"ctrl+a", "Delete"}));
        QTRY_COMPARE_WITH_TIMEOUT(recoveryFileCount(), 2, patience);
        victim.reset();
        QCOMPARE(bytesOf(first), layerWith("A"));

        const RunningEditor next(QString::fromStdString(first));
        QVERIFY(!next.window("^first").isEmpty());
        QVERIFY(next.press("^Setpiece$", {"Return"}));
        QVERIFY(next.press("^first.hson\\*", {"ctrl+s"}));
        QTRY_COMPARE_WITH_TIMEOUT(recoveryFileCount(), 1, patience);
        QVERIFY(LayerFile::read(readFile(first)).records.empty());
        QCOMPARE(bytesOf(second), layerWith("B"));
    }
};

QTEST_MAIN(KilledEditorTest)
#include "KilledEditorTest.moc"
