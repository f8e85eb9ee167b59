#include "app/console/Console.h"
#include "core/storage/UserFolders.h"
#include "core/storage/mods/Install.h"
#include "ui/scenery/SceneryLoader.h"
#include "ui/viewport/RenderWindow.h"
#include "ui/viewport/Viewport.h"
#include "ui/window/MainWindow.h"

#include <QApplication>
#include <QBuffer>
#include <QCommandLineParser>
#include <QDeadlineTimer>
#include <QSessionManager>

#ifdef Q_OS_WIN
#include <qt_windows.h>
#endif

using namespace setpiece;

namespace {

void describeCommandLine(QCommandLineParser& parser) {
    parser.setApplicationDescription("An editor for the objects of a game level stored as HSON.");
    parser.addPositionalArgument("PATH", "Layer files, a folder of them, an archive or a mod.",
                                 "[PATH...]");
    parser.addOptions({{{"h", "help"}, "Show this help."},
                       {"version", "Show the version."},
                       {"template", "The game's type template.", "T"},
                       {"terrain", "A glTF, OBJ or FBX mesh, or any archive of a stage.", "MESH"},
                       {"game", "The game's own folder, for what a mod does not ship.", "FOLDER"},
                       {"sample", "Open the sample level."},
                       {"screenshot", "Save a picture of the window and exit.", "OUT.png"}});
}

/// Help, the version and a wrong call need no display. Empty if the editor should start.
std::optional<int> answerWithoutWindow(int argc, char** argv) {
    const QCoreApplication application(argc, argv);
    QCommandLineParser parser;
    describeCommandLine(parser);
    if (!parser.parse(QCoreApplication::arguments())) {
        console::write(
            stderr, concat("setpiece: error: ", printable(parser.errorText().toStdString()), '\n'));
        return 2;
    }
    if (!parser.isSet("help") && !parser.isSet("version"))
        return std::nullopt;
    console::write(stdout, parser.isSet("help") ? parser.helpText().toStdString()
                                                : "setpiece " SETPIECE_VERSION "\n");
    return 0;
}

/// Where Qt finds no display, it writes several lines about plugins and aborts.
[[maybe_unused]] void exitIfThereIsNoDisplay(QtMsgType type, const QMessageLogContext& /*context*/,
                                             const QString& message) {
    static QStringList earlier;
    earlier << message;
    if (type != QtFatalMsg)
        return;
    const bool isNoDisplay = earlier.join(' ').contains("connect to display");
    console::write(
        stderr, isNoDisplay
                    ? "setpiece: error: There is no display to open a window on. The command hson "
                      "needs none.\n"
                    : concat("setpiece: error: ", printable(earlier.first().toStdString()), '\n'));
    std::fflush(stderr);
    std::_Exit(1);
}

void saveScreenshot(MainWindow& window, const QString& path) {
    window.show();
    const RenderWindow* view = window.viewport().renderWindow();
    const QWindow* awaited = view && window.session().hasLevel() ? view : window.windowHandle();
    for (const QDeadlineTimer deadline(20'000); !awaited->isExposed() && !deadline.hasExpired();)
        QCoreApplication::processEvents(QEventLoop::AllEvents, 10);
    QCoreApplication::processEvents();
    QBuffer png;
    if (!window.viewport().grabWindow(window).save(&png, "PNG", 70))
        throw Error("The window drew no frame.");
    replaceFile(path.toStdString(),
                std::string_view(png.data().constData(), static_cast<std::size_t>(png.size())));
}

int takeScreenshot(MainWindow& window, const Documents::Request& request, const QString& path) {
    std::vector<Error> errors;
    try {
        if (request.paths.isEmpty() || window.documents().openSilently(request, errors))
            saveScreenshot(window, path);
    } catch (const Error& error) {
        errors.push_back(error);
    }
    for (const Error& problem : window.documents().scenery().problems())
        console::write(stderr, diagnostic(problem.file, {}, "warning", problem.what()) + '\n');
    for (const Error& error : errors)
        console::write(stderr, error.report() + '\n');
    return errors.empty() ? 0 : 1;
}

/// Qt closes no window when the user logs off, so nothing would ask about unsaved work.
void askBeforeLoggingOff(MainWindow& window) {
    const auto ask = [&window](QSessionManager& manager) {
        if (window.isWindowModified() && manager.allowsInteraction() && !window.close())
            manager.cancel();
    };
    QObject::connect(qApp, &QGuiApplication::commitDataRequest, &window, ask, Qt::DirectConnection);
}

} // namespace

int main(int argc, char** argv) {
    if (const std::optional<int> status = answerWithoutWindow(argc, argv))
        return *status;
    useUserFolders();
    QGuiApplication::setDesktopFileName("setpiece");
#ifdef Q_OS_WIN
    // Otherwise Qt turns an old driver down unseen, and the viewport cannot name it.
    QCoreApplication::setAttribute(Qt::AA_UseDesktopOpenGL);
    // An editor that has the level open already may come to the front in our place.
    AllowSetForegroundWindow(ASFW_ANY);
#else
    qInstallMessageHandler(exitIfThereIsNoDisplay);
#endif
    const QApplication application(argc, argv);
    qInstallMessageHandler(nullptr);
    QCommandLineParser parser;
    describeCommandLine(parser);
    parser.process(application);
    Documents::Request request = parser.isSet("sample")
                                     ? Documents::sample()
                                     : Documents::Request{parser.positionalArguments()};
    if (parser.isSet("template"))
        request.templatePath = parser.value("template");
    if (parser.isSet("terrain"))
        request.terrainPath = parser.value("terrain");
    try {
        if (parser.isSet("game"))
            Install::useForThisRun(parser.value("game").toStdString());
    } catch (const Error& error) {
        console::write(stderr, error.report() + '\n');
        return 1;
    }
    if (!parser.isSet("screenshot") && Documents::raiseEditorWith(request.paths))
        return 0;

    MainWindow window;
    if (parser.isSet("screenshot"))
        return takeScreenshot(window, request, parser.value("screenshot"));
    askBeforeLoggingOff(window);
    window.show();
    QTimer::singleShot(0, &window, [&] {
        if (!request.paths.isEmpty())
            window.documents().open(request);
        else if (!request.templatePath.isEmpty() || !request.terrainPath.isEmpty())
            window.documents().newLevelWith(request);
        window.documents().offerRecovery();
    });
    return QApplication::exec();
}
