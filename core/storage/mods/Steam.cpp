#include "core/storage/mods/Steam.h"

#include "core/storage/LoosePaths.h"
#include "core/text/Error.h"
#include "core/text/Files.h"

#include <QDir>
#include <QRegularExpression>
#include <QSettings>

#include <algorithm>

namespace setpiece {
namespace {

QStringList steamRoots() {
    if (qEnvironmentVariableIsSet("SETPIECE_STEAM"))
        return {qEnvironmentVariable("SETPIECE_STEAM")};
#ifdef Q_OS_WIN
    return {QSettings(R"(HKEY_CURRENT_USER\Software\Valve\Steam)", QSettings::NativeFormat)
                .value("SteamPath")
                .toString(),
            qEnvironmentVariable("ProgramFiles(x86)") + "/Steam"};
#else
    const QDir home = QDir::home();
    return {home.filePath(".local/share/Steam"), home.filePath(".steam/steam"),
            home.filePath(".var/app/com.valvesoftware.Steam/.local/share/Steam"),
            home.filePath("snap/steam/common/.local/share/Steam")};
#endif
}

/// The values of the keys that match `key`, in one of Valve's KeyValues files.
QStringList valuesIn(const QString& path, const QString& key) {
    QFile file(path);
    if (!QFileInfo(path).isFile() || !file.open(QFile::ReadOnly))
        return {};
    const QRegularExpression pair('"' + key + R"re("[ \t]+"([^"\n]*)")re",
                                  QRegularExpression::CaseInsensitiveOption);
    QStringList values;
    for (const auto& match : pair.globalMatch(QString::fromUtf8(file.read(1 << 20))))
        values << match.captured(1).replace(R"(\\)", "/");
    return values;
}

} // namespace

std::string steamFolderOf(const Game& game) {
    if (game.steamId.empty())
        return {};
    QStringList libraries;
    for (const QString& root : steamRoots()) {
        // Older versions number the libraries, and newer ones give each a "path".
        libraries << root << valuesIn(root + "/steamapps/libraryfolders.vdf", R"((?:path|\d\d?))");
    }
    const QString manifest = QString::fromStdString(concat("appmanifest_", game.steamId, ".acf"));
    for (const QString& library : libraries) {
        const QString apps = library + "/steamapps/";
        const QString name = valuesIn(apps + manifest, "installdir")
                                 .value(0, QString::fromStdString(game.steamFolder));
        const QDir folder(apps + "common/" + name);
        if (QDir::isAbsolutePath(library) && folder.exists() && !folder.isEmpty())
            return absolutePath(folder.path().toStdString());
    }
    return {};
}

std::string hostPathOf(const std::string& written, const std::string& gameFolder,
                       const Game& game) {
    std::string path = written;
    std::ranges::replace(path, '\\', '/');
    if (QDir::isAbsolutePath(QString::fromStdString(path)))
        return absolutePath(path);
    if (path.size() < 2 || path[1] != ':')
        return absolutePath(pathUnder(gameFolder, path));
    const std::string drive = folded(path.substr(0, 2));
    const std::string prefix = concat(gameFolder, "/../../compatdata/", game.steamId, "/pfx/");
    const std::string root = drive == "z:"   ? "/"
                             : drive == "c:" ? prefix + "drive_c"
                                             : canonicalPath(prefix + "dosdevices/" + drive);
    return absolutePath(pathUnder(root, path.substr(2)));
}

} // namespace setpiece
