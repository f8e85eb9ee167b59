#include "core/storage/UserFolders.h"

#include <QCoreApplication>
#include <QDir>
#include <QSettings>
#include <QStandardPaths>

namespace setpiece {
namespace {

QString chosenBy(const char* variable) {
    const QString folder = QDir::fromNativeSeparators(qEnvironmentVariable(variable));
    return QDir::isAbsolutePath(folder) ? folder : QString();
}

QString folderOf(const char* variable, QStandardPaths::StandardLocation usual) {
    const QString chosen = chosenBy(variable);
    return chosen.isEmpty() ? QStandardPaths::writableLocation(usual)
                            : QDir(chosen).filePath("Setpiece/Setpiece");
}

} // namespace

void useUserFolders() {
    QCoreApplication::setOrganizationName("Setpiece");
    QCoreApplication::setApplicationName("Setpiece");
    QSettings::setDefaultFormat(QSettings::IniFormat);
    if (const QString chosen = chosenBy("XDG_CONFIG_HOME"); !chosen.isEmpty())
        QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, chosen);
}

QString userConfigFolder() {
    return folderOf("XDG_CONFIG_HOME", QStandardPaths::AppConfigLocation);
}

QString userDataFolder() {
    return folderOf("XDG_DATA_HOME", QStandardPaths::AppLocalDataLocation);
}

} // namespace setpiece
