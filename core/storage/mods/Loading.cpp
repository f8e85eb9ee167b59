#include "core/storage/mods/Loading.h"

#include "core/storage/ArchiveStore.h"
#include "core/storage/LoosePaths.h"
#include "core/storage/archive/ArFiles.h"

#include <QRegularExpression>

#include <set>

namespace setpiece {
namespace {

std::vector<std::string> layersOf(const ArchiveStore& store) {
    std::vector<std::string> layers;
    const std::string_view extension = store.layoutExtension();
    for (const Store::Member& member : store.list()) {
        if (hasExtension(member.name, extension))
            layers.push_back(member.name);
    }
    return layers;
}

/// The layers that the archive's stage files name, folded. Nothing if Stage.stg.xml is not at hand.
std::optional<std::set<std::string>> layersNamedIn(const ArchiveStore& store) {
    static const QRegularExpression fileName(R"((?s)<!--.*?(?:-->|$)|<FileName>([^<]*)<)");
    std::set<std::string> names;
    bool hasStage = false;
    for (const Store::Member& member : store.list()) {
        if (!member.fault.empty() || !hasExtension(member.name, ".stg.xml"))
            continue;
        hasStage = hasStage || folded(member.name) == "stage.stg.xml";
        const QString text = QString::fromStdString(std::string(store.read(member.name).view));
        for (const QRegularExpressionMatch& match : fileName.globalMatch(text))
            names.insert(folded(match.captured(1).trimmed().toStdString()));
    }
    return hasStage ? std::optional(names) : std::nullopt;
}

/// The stages of Generations name none of their setdata_ layers, so the game finds those itself.
bool isLoaded(std::string_view layer, const Game& game, const std::set<std::string>& named) {
    return named.contains(folded(layer)) ||
           (&game == &generations && folded(layer).starts_with("setdata_"));
}

std::string remedyFor(const Game& game) {
    return concat(&game == &generations ? "Call it setdata_NAME.set.xml, or add" : "Add",
                  " it to <SetData> in Stage.stg.xml.");
}

std::string warningOfUnnamed(std::string_view layer, const Game& game) {
    return concat("The game will not load ", mention(layer), ", since the stage does not name it. ",
                  remedyFor(game));
}

void warnOfMod(const ArchiveStore& store, const Mod& mod, std::vector<std::string>& warnings) {
    const std::string archive = store.containerOf({});
    const Game& game = gameOf(store);
    if (const std::string reason = mod.whyInactive(archive, game); !reason.empty())
        warnings.push_back(concat("The game will not load this copy: ", reason, '.'));
    else if (const auto install = Install::serving(mod, game);
             install && !install->isTurnedOn(mod).value_or(true))
        warnings.push_back(concat("The game will not load this copy until ", mention(mod.title),
                                  " is turned on in the mod manager."));
    if (&game != &generations)
        return;
    for (const std::string& include : mod.includeFolders) {
        const std::string loose = pathUnder(include, "work/#" + stageOf(archive));
        for (const std::string& layer :
             isFolder(loose) ? layersOf(store) : decltype(layersOf(store))()) {
            if (existsUnder(loose, layer))
                warnings.push_back(concat("The game will not load ", mention(layer),
                                          " from this archive: the loose file ",
                                          printable(mod.relative(pathUnder(loose, layer))),
                                          " overrides it."));
        }
    }
}

} // namespace

std::string baseOfAppend(const std::string& archive) {
    const std::optional<ArPath> parts = ArPath::of(archive);
    if (!parts || !parts->name().starts_with('+') || parts->name().starts_with("++"))
        return {};
    const ArPath base{concat(parts->name().substr(1), ".ar")};
    const std::string folder = parentOf(absolutePath(archive));
    for (const std::string& name : {base.splitNumbered(0), base.unsplit}) {
        if (existsUnder(folder, name))
            return pathUnder(folder, name);
    }
    const Game& game = gameOf(archive);
    const std::optional<Mod> mod = Mod::holding(archive);
    if (const auto copies =
            mod ? mod->copiesOf(base.splitNumbered(0), game) : std::vector<std::string>();
        !copies.empty())
        return copies[0];
    const std::optional<Install> install = Install::serving(mod, game);
    for (const std::string& own : install ? install->archives() : std::vector<std::string>()) {
        if (const auto other = ArPath::of(own);
            other && folded(other->name()) == folded(base.name()))
            return own;
    }
    return {};
}

const Game& gameOf(const ArchiveStore& store) {
    return gameOf(store.containerOf({}), layersOf(store));
}

std::vector<std::string> loadWarnings(const ArchiveStore& store) {
    std::vector<std::string> warnings;
    try {
        warnings = store.notices();
        if (const std::optional<Mod> mod = Mod::holding(store.containerOf({})))
            warnOfMod(store, *mod, warnings);
        const auto named = layersNamedIn(store);
        if (!named || Install::owning(store.containerOf({})))
            return warnings;
        const Game& game = gameOf(store);
        for (const std::string& layer : layersOf(store)) {
            if (!isLoaded(layer, game, *named))
                warnings.push_back(warningOfUnnamed(layer, game));
        }
    } catch (const Error&) {
        // Whoever opens or saves the archive is told why it cannot be read.
    }
    return warnings;
}

std::string newLayerWarning(const ArchiveStore& store, std::string_view name) {
    try {
        if (store.layoutExtension() == ".gedit" || !hasExtension(name, ".set.xml"))
            return {};
        const Game& game = gameOf(store);
        const auto named = layersNamedIn(store);
        if (isLoaded(name, game, named.value_or(std::set<std::string>())))
            return {};
        return named ? warningOfUnnamed(name, game)
                     : concat("The game loads ", mention(name),
                              " only if the stage names it, and the stage's file is not in this "
                              "archive. ",
                              remedyFor(game));
    } catch (const Error&) {
        return {};
    }
}

void refuseGameFile(const std::string& path) {
    if (const std::optional<Install> install = Install::owning(path))
        throw Error::inFile(path,
                            concat("This is one of the game's own files (", install->game->name,
                                   "), and those are never written. Save it to a mod."));
}

} // namespace setpiece
