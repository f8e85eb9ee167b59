#include "ui/files/Settings.h"

#include <QCryptographicHash>
#include <QFileInfo>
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

constexpr std::array<std::pair<const char*, QString LevelMemory::*>, 4> textChoices{
    {{"template", &LevelMemory::templatePath},
     {"terrain", &LevelMemory::terrainPath},
     {"exportFormat", &LevelMemory::exportFormat},
     {"exportFolder", &LevelMemory::exportFolder}}};

LevelMemory readGroup(const QString& group) {
    QSettings settings;
    settings.beginGroup(group);
    LevelMemory memory{toCamera(settings.value("camera").toStringList())};
    for (const auto& [key, member] : textChoices)
        memory.*member = settings.value(key).toString();
    memory.layout =
        settings.value("layout").toString() == "packed" ? StructLayout::Packed : StructLayout::Pc;
    for (const QString& line : settings.value("exported").toStringList())
        memory.exported[line.section(' ', 1)] = line.section(' ', 0, 0);
    memory.activeLayer = settings.value("activeLayer").toString();
    memory.isLayerPinned = settings.value("layerPinned").toString() == "true";
    memory.hiddenPieces = settings.value("hiddenPieces").toStringList();
    return memory;
}

bool overlap(const QStringList& some, const QStringList& others) {
    return std::ranges::any_of(some, [&](const QString& one) {
        return std::ranges::any_of(others, [&](const QString& other) {
            return one == other || QFileInfo(one).path() == other || QFileInfo(other).path() == one;
        });
    });
}

} // namespace

LevelMemory LevelMemory::recall(const QStringList& paths) {
    const QSettings settings;
    const QStringList groups = settings.childGroups();
    if (groups.contains(groupOf(paths)))
        return readGroup(groupOf(paths));
    QStringList relatives;
    for (const QStringList& recent : recentLevels())
        relatives << groupOf(recent);
    LevelMemory memory;
    for (const QString& group : relatives + groups) {
        if (overlap(paths, settings.value(group + "/paths").toStringList()))
            memory.fillFrom(readGroup(group));
    }
    return memory;
}

void LevelMemory::fillFrom(const LevelMemory& other) {
    if (exportFormat.isEmpty() && layout == StructLayout::Pc)
        layout = other.layout;
    for (const auto& [key, member] : textChoices) {
        if ((this->*member).isEmpty())
            this->*member = other.*member;
    }
    QMap<QString, QString> all = other.exported;
    all.insert(exported);
    exported = all;
}

Value LevelMemory::choices() const {
    Value all = Value::object();
    for (const auto& [key, member] : textChoices)
        all.add(key, Value::string((this->*member).toStdString()));
    all.add("layout", Value::string(layout == StructLayout::Packed ? "packed" : "pc"));
    return all;
}

void LevelMemory::overlay(const Value& choices) {
    for (const auto& [key, member] : textChoices) {
        if (const Value* choice = choices.find(key))
            this->*member = QString::fromStdString(choice->text());
    }
    if (const Value* choice = choices.find("layout"))
        layout = choice->text() == "packed" ? StructLayout::Packed : StructLayout::Pc;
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
    const Value chosen = choices();
    for (const Value& choice : chosen.children())
        put(choice.key().c_str(), QString::fromStdString(choice.text()));
    QStringList lines;
    for (const auto& [path, fingerprint] : exported.asKeyValueRange())
        lines << fingerprint + ' ' + path;
    put("exported", lines);
    put("hiddenPieces", hiddenPieces);
    put("activeLayer", activeLayer);
    put("layerPinned", QString(isLayerPinned ? "true" : ""));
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

std::vector<std::string> knownTemplates() {
    std::vector<std::string> paths{lastTemplate().toStdString()};
    for (const QStringList& level : recentLevels())
        paths.push_back(QSettings().value(groupOf(level) + "/template").toString().toStdString());
    std::erase(paths, "");
    return paths;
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
