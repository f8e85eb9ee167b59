#include "core/formats/GameFormat.h"
#include "tests/support/TestSupport.h"

#include <QRegularExpression>

using namespace setpiece;

namespace {

bool names(std::string_view file, std::string_view extension) {
    const std::string text = test::bytesOf(concat(SETPIECE_SOURCE_DIR, '/', file));
    const QString word = QRegularExpression::escape(QString::fromUtf8(extension));
    return QString::fromStdString(text).contains(QRegularExpression(word + "(?![.]?\\w)"));
}

} // namespace

/// The lists of formats that cannot be made from `gameFormats`.
class ExtensionsTest : public QObject {
    Q_OBJECT
private slots:
    void theStartOfAnExtensionDoesNotCount() { QVERIFY(!names("README.md", ".ged")); }

    void theManualNamesEveryFormat() {
        for (const char* file : {"README.md", "docs/formats.md", "app/hson/main.cpp",
                                 "resources/man/hson.1.in", "resources/man/setpiece.1.in"}) {
            for (const GameFormat* format : gameFormats())
                QVERIFY2(names(file, format->extension()),
                         concat(file, " lacks ", format->extension()).c_str());
        }
    }

    void windowsOffersEveryFormat() {
        for (const GameFormat* format : gameFormats()) {
            const std::string_view last =
                format->extension().substr(format->extension().rfind('.'));
            QVERIFY2(names("resources/windows/installer.nsi", concat("} ", last)),
                     concat("installer.nsi lacks ", last).c_str());
        }
    }
};

QTEST_GUILESS_MAIN(ExtensionsTest)
#include "ExtensionsTest.moc"
