#include "tests/ui/support/Sandbox.h"

#include <QCoreApplication>
#include <QSettings>

namespace setpiece::test {

Sandbox::Sandbox() {
    QCoreApplication::setOrganizationName("Setpiece");
    QCoreApplication::setApplicationName("Setpiece");
    qputenv("XDG_CONFIG_HOME", folder.filePath("config").toUtf8());
    qputenv("XDG_DATA_HOME", folder.filePath("data").toUtf8());
    QSettings::setDefaultFormat(QSettings::IniFormat);
    QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, folder.filePath("config"));
}

} // namespace setpiece::test
