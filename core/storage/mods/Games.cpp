#include "core/storage/mods/Games.h"

#include "core/storage/LoosePaths.h"
#include "core/storage/archive/ArFiles.h"
#include "core/text/Files.h"

#include <QDir>
#include <QMap>

#include <algorithm>
#include <array>

namespace setpiece {

const Game frontiers{"Frontiers",
                     "1237320",
                     "SonicFrontiers",
                     {"SonicFrontiers.exe"},
                     {"image"},
                     "mods",
                     "raw/gedit",
                     {"frontiers.json",
                      "https://raw.githubusercontent.com/Radfordhound/HedgeLib/"
                      "0330e6412fe0c95b7bd25c35fcc61570d8982877/Templates/frontiers.json",
                      "6af5662f6b139de9c221824264722903ed32fa0c245af25480625841fb5c4ad5"}};
const Game shadowGenerations{
    "Shadow Generations",
    "2513280",
    "SONIC_X_SHADOW_GENERATIONS",
    {"SONIC_X_SHADOW_GENERATIONS.exe"},
    {"image"},
    "mods_shadow",
    "raw/gedit",
    {"shadow.json",
     "https://raw.githubusercontent.com/CleverChaoFrontiers/Blendhog-Level-Creator-Blender-Addon/"
     "4464cc10b25b77cae01fc9b371c384115badf74a/Frontiers_level_addon/Other/shadow.json",
     "2eb86664e51a7345b52719722abe14346b1b2514b19f3bf066aa2aabad3e0d7c"}};
const Game generations{"Generations",
                       "71340",
                       "Sonic Generations",
                       {"SonicGenerations.exe", "disk/bb.cpk"},
                       {"disk", "bb3", "bb2", "bb"},
                       "mods",
                       "disk/bb"};
const Game unleashed{
    "Unleashed", "", "", {"UnleashedRecomp.exe", "game/default.xex"}, {"dlc", "update", "game"},
    "mods",      ""};

const Game lostWorld{"Lost World"};
const Game sonic06{"Sonic '06"};

std::span<const Game* const> games() {
    static const std::array all{&frontiers, &shadowGenerations, &generations, &unleashed};
    return all;
}

const Game& gameOf(const std::string& archive, std::span<const std::string> layers) {
    if (!ArPath::of(archive)) {
        QFile file(QString::fromStdString(archive));
        const bool isShadow = file.open(QFile::ReadOnly) && file.read(7) == "PACx405";
        return isShadow ? shadowGenerations : frontiers;
    }
    const std::string folder = folded(fileNameOf(parentOf(absolutePath(archive))));
    const std::string stem = folder.substr(0, folder.find_first_of("._"));
    const bool isGenerations = stem == "bb" || stem == "bb2" || stem == "bb3" ||
                               std::ranges::any_of(layers, [](const std::string& layer) {
                                   return folded(layer).starts_with("setdata_");
                               });
    return isGenerations ? generations : unleashed;
}

std::string stageOf(const std::string& archive) {
    const std::optional<ArPath> parts = ArPath::of(archive);
    std::string_view name = parts ? parts->name() : fileNameOf(archive);
    if (hasExtension(name, ".orc"))
        name = name.substr(0, folded(name.substr(0, name.size() - 4)).rfind("_obj_"));
    for (const std::string_view ending : {".pac", "_gedit"})
        name.remove_suffix(hasExtension(name, ending) ? ending.size() : 0);
    return std::string(name.substr(std::min(name.find_first_not_of("+#"), name.size())));
}

std::vector<std::string> levelArchivesUnder(const std::string& folder, int depth) {
    const QDir directory(QString::fromStdString(folder));
    const bool holdsLayouts = folded(fileNameOf(folder)) == "gedit";
    QMap<std::string, std::string> found;
    for (const QString& name : directory.entryList(QDir::Files)) {
        const std::string path = directory.filePath(name).toStdString();
        const std::optional<ArPath> parts = ArPath::of(path);
        if (hasExtension(path, holdsLayouts ? ".pac" : "_gedit.pac")) {
            found[folded(path)] = path;
        } else if (parts && (name.startsWith('#') || name.startsWith("+#"))) {
            std::string& first = found[folded(parts->unsplit)];
            if (!parts->isList && parts->split.value_or(0) == 0)
                first = path;
            else if (first.empty())
                first = parts->splitNumbered(0);
        }
    }
    std::vector<std::string> archives(found.begin(), found.end());
    for (const std::string& inner : depth > 0 ? foldersIn(folder) : std::vector<std::string>()) {
        // A link back up would list everything many times.
        const bool leadsUp = (canonicalPath(folder) + '/').starts_with(canonicalPath(inner) + '/');
        if (!leadsUp && !existsUnder(inner, "mod.ini"))
            std::ranges::move(levelArchivesUnder(inner, depth - 1), std::back_inserter(archives));
    }
    return archives;
}

} // namespace setpiece
