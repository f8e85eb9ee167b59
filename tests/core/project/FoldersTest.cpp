#include "tests/support/TestSupport.h"

#include <QDirIterator>
#include <QRegularExpression>

using namespace setpiece;

namespace {

using Includes = QMap<QString, QSet<QString>>;

/// `core/formats` for all that is under it, and `ui` for what is directly in `ui`.
QString folderOf(const QString& path) {
    return path.section('/', 0, -2).section('/', 0, 1);
}

Includes includesOfProduct() {
    const QDir root(SETPIECE_SOURCE_DIR);
    const QRegularExpression include("#include \"((app|core|ui)/[^\"]+)");
    Includes includes;
    for (const char* top : {"app", "core", "ui"}) {
        for (QDirIterator files(root.filePath(top), {"*.h", "*.cpp"}, QDir::Files,
                                QDirIterator::Subdirectories);
             files.hasNext();) {
            const QString path = files.next();
            const QString folder = folderOf(root.relativeFilePath(path));
            const QString text = QString::fromStdString(test::bytesOf(path.toStdString()));
            for (const QRegularExpressionMatch& match : include.globalMatch(text)) {
                if (folderOf(match.captured(1)) != folder)
                    includes[folder] << folderOf(match.captured(1));
            }
        }
    }
    return includes;
}

/// The first cycle that is reached from the end of `trail`, or nothing.
QString cycleFrom(const Includes& includes, const QStringList& trail) {
    for (const QString& next : includes.value(trail.last())) {
        if (trail.contains(next))
            return (trail.mid(trail.indexOf(next)) << next).join(" > ");
        if (const QString cycle = cycleFrom(includes, QStringList(trail) << next); !cycle.isEmpty())
            return cycle;
    }
    return {};
}

} // namespace

class FoldersTest : public QObject {
    Q_OBJECT
private slots:
    void aCycleIsFound() {
        QCOMPARE(cycleFrom({{"a", {"b"}}, {"b", {"c"}}, {"c", {"b"}}}, {"a"}), "b > c > b");
    }

    void noFoldersIncludeEachOther() {
        const Includes includes = includesOfProduct();
        QVERIFY(includes.value("core/model").contains("core/text"));
        for (const QString& folder : includes.keys())
            QCOMPARE(cycleFrom(includes, {folder}), QString());
    }

    void coreKnowsNothingOfTheWindow() {
        const Includes includes = includesOfProduct();
        for (const auto& [folder, included] : includes.asKeyValueRange()) {
            for (const QString& other : included)
                QVERIFY2(!folder.startsWith("core") || other.startsWith("core"),
                         qPrintable(folder + " includes " + other));
        }
    }
};

QTEST_GUILESS_MAIN(FoldersTest)
#include "FoldersTest.moc"
