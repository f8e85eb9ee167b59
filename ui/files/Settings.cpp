#include "ui/files/Settings.h"

#include <QCryptographicHash>
#include <QLocale>
#include <QSettings>

#include <cmath>

namespace setpiece {
namespace {

constexpr int settingsVersion = 1;
constexpr std::size_t mostRecentLevels = 10;

class WritableSettings : public QSettings {
public:
    WritableSettings() {
        if (!contains("version"))
            setValue("version", settingsVersion);
    }
};

/// A hash, since QSettings reads a slash in a key as a group.
QString groupOf(const QStringList& paths) {
    QStringList canonical;
    for (const QString& path : paths)
        canonical << QString::fromStdString(canonicalPath(path.toStdString()));
    canonical.sort();
    const QByteArray hash =
        QCryptographicHash::hash(canonical.join('\n').toUtf8(), QCryptographicHash::Sha1);
    return "level-" + QString::fromLatin1(hash.toHex().left(16));
}

QStringList toWords(const Camera& camera) {
    QStringList words;
    for (const double number : {camera.pivot.x, camera.pivot.y, camera.pivot.z, camera.distance,
                                camera.yaw, camera.pitch, camera.orthographic ? 1.0 : 0.0})
        words << QString::number(number, 'g', QLocale::FloatingPointShortest);
    return words;
}

std::optional<Camera> toCamera(const QStringList& words) {
    std::vector<double> numbers;
    for (const QString& word : words) {
        bool isNumber = false;
        numbers.push_back(word.toDouble(&isNumber));
        if (!isNumber || !std::isfinite(numbers.back()))
            return {};
    }
    if (numbers.size() != 7 || numbers[3] <= 0)
        return {};
    return Camera{
        {numbers[0], numbers[1], numbers[2]}, numbers[3], numbers[4], numbers[5], numbers[6] != 0};
}

} // namespace

LevelMemory LevelMemory::recall(const QStringList& paths) {
    QSettings settings;
    settings.beginGroup(groupOf(paths));
    return {toCamera(settings.value("camera").toStringList()),
            settings.value("template").toString(),
            settings.value("terrain").toString(),
            settings.value("layout").toString() == "packed" ? StructLayout::Packed
                                                            : StructLayout::Pc,
            settings.value("exportFormat").toString(),
            settings.value("exportFolder").toString(),
            settings.value("exportedFiles").toStringList()};
}

void LevelMemory::store(const QStringList& paths) const {
    WritableSettings settings;
    settings.beginGroup(groupOf(paths));
    const auto put = [&](const char* key, const auto& value) {
        if (value.isEmpty())
            settings.remove(key);
        else
            settings.setValue(key, value);
    };
    put("paths", paths);
    put("camera", camera ? toWords(*camera) : QStringList());
    put("template", templatePath);
    put("terrain", terrainPath);
    put("layout", QString(layout == StructLayout::Packed ? "packed" : "pc"));
    put("exportFormat", exportFormat);
    put("exportFolder", exportFolder);
    put("exportedFiles", exportedFiles);
}

std::vector<QStringList> recentLevels() {
    QSettings settings;
    std::vector<QStringList> levels;
    const int count = std::min<int>(settings.beginReadArray("recent"), mostRecentLevels);
    for (int i = 0; i < count; ++i) {
        settings.setArrayIndex(i);
        if (const QStringList paths = settings.value("paths").toStringList(); !paths.isEmpty())
            levels.push_back(paths);
    }
    return levels;
}

void addRecentLevel(const QStringList& paths) {
    std::vector<QStringList> levels = recentLevels();
    const QString group = groupOf(paths);
    std::erase_if(levels, [&](const QStringList& other) { return groupOf(other) == group; });
    levels.insert(levels.begin(), paths);
    levels.resize(std::min(levels.size(), mostRecentLevels));
    WritableSettings settings;
    settings.beginWriteArray("recent");
    int index = 0;
    for (const QStringList& level : levels) {
        settings.setArrayIndex(index++);
        settings.setValue("paths", level);
    }
    settings.endArray();
}

QString lastTemplate() {
    return QSettings().value("lastTemplate").toString();
}

void setLastTemplate(const QString& path) {
    WritableSettings().setValue("lastTemplate", path);
}

QString chosenLooksFolder() {
    return QSettings().value("looksFolder").toString();
}

void setChosenLooksFolder(const QString& folder) {
    WritableSettings().setValue("looksFolder", folder);
}

} // namespace setpiece
