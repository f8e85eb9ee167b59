#include "ui/files/Opener.h"

#include "core/types/Template.h"
#include "ui/Text.h"
#include "ui/files/Dialogs.h"
#include "ui/files/GameDialog.h"
#include "ui/files/Paths.h"

namespace setpiece {
namespace {

/// Null if the files can be read without a template.
const GameFormat* formatNeedingTemplate(const std::vector<std::string>& files) {
    for (const std::string& file : files) {
        if (const GameFormat* format = gameFormatOf(file); format && format->needsTemplate())
            return format;
    }
    return nullptr;
}

/// Asks for a template and a layout until `use` accepts them. False if the user cancels.
bool askUntilUsable(QWidget& window, const GameFormat& format, StructLayout layout,
                    const std::function<bool(const GameChoice&)>& use) {
    std::optional<GameChoice> choice = GameChoice{&format, lastTemplate(), layout};
    do
        choice = askHowToImport(window, *choice);
    while (choice && !use(*choice));
    return choice.has_value();
}

std::string unusedDraftName(const Level& level) {
    for (int number = 1;; ++number) {
        std::string name = number == 1 ? "untitled.hson" : concat("untitled", number, ".hson");
        if (std::ranges::none_of(level.openLayers(),
                                 [&](LayerId layer) { return level.layer(layer).name() == name; }))
            return name;
    }
}

} // namespace

/// What a level is about to be opened with.
struct Opener::Plan {
    CurrentLevel::Identity identity;
    std::shared_ptr<const Template> types;
    QString terrainPath;
    std::vector<Error> errors;

    [[nodiscard]] FormatOptions options() const { return {types, identity.memory.layout}; }

    void loadTemplate(const QString& path) {
        identity.memory.templatePath.clear();
        if (path.isEmpty())
            return;
        try {
            types = Template::load(path.toStdString());
            identity.memory.templatePath = path;
        } catch (const Error& error) {
            errors.push_back(error);
        }
    }
};

Opener::Opener(Session& session, QWidget& window, CurrentLevel& current, Sources& sources)
    : m_session(session), m_window(window), m_current(current), m_sources(sources) {}

Opener::Plan Opener::planFor(const Documents::Request& request,
                             const std::vector<std::string>& files) {
    QStringList opened;
    std::ranges::transform(request.paths, std::back_inserter(opened), absolutePath);
    Plan plan;
    plan.identity.paths = levelPaths(files, opened);
    LevelMemory& memory = plan.identity.memory = LevelMemory::recall(plan.identity.paths);
    // A path that is mistyped must not cost the level the one that it remembers.
    const QString remembered = memory.templatePath;
    plan.loadTemplate(absolutePath(request.templatePath));
    if (!plan.types && remembered != absolutePath(request.templatePath))
        plan.loadTemplate(remembered);
    plan.terrainPath =
        request.terrainPath.isEmpty() ? memory.terrainPath : absolutePath(request.terrainPath);
    return plan;
}

bool Opener::open(const Documents::Request& request, const std::vector<std::string>& files) {
    // The level may be the one that is open now.
    m_current.rememberCamera();
    Plan plan = planFor(request, files);
    const Reader reader = [&](const Progress& progress) {
        return LoadedLevel::read(files, plan.options(), progress);
    };
    const GameFormat* format = formatNeedingTemplate(files);
    if (!format)
        return load(plan, reader);
    // When nothing can be read, the template is the likely cause, so another is asked for.
    while (plan.types || askForImportOptions(*format, plan)) {
        if (load(plan, reader))
            return true;
        if (plan.errors.empty())
            break;
        plan.types = nullptr;
    }
    return false;
}

bool Opener::askForImportOptions(const GameFormat& format, Plan& plan) {
    const auto use = [&](const GameChoice& choice) {
        plan.errors.clear();
        plan.identity.memory.layout = choice.layout;
        plan.loadTemplate(choice.templatePath);
        reportFaults("The template cannot be used", plan.errors, {});
        if (plan.types)
            setLastTemplate(choice.templatePath);
        return plan.types != nullptr;
    };
    return askUntilUsable(m_window, format, plan.identity.memory.layout, use);
}

bool Opener::openSilently(const Documents::Request& request, std::vector<Error>& errors) {
    Plan plan;
    plan.identity.isRemembered = false;
    plan.loadTemplate(absolutePath(request.templatePath));
    bool isOpen = false;
    try {
        const std::vector<std::string> files = layerFilesOf(request.paths);
        std::ranges::transform(request.paths, std::back_inserter(plan.identity.paths),
                               absolutePath);
        LoadedLevel loaded = LoadedLevel::read(files, plan.options(), [](double) { return true; });
        std::ranges::move(loaded.errors, std::back_inserter(plan.errors));
        isOpen = loaded.level.layerCount() > 0;
        if (isOpen)
            install(plan, loaded);
        if (isOpen && !request.terrainPath.isEmpty())
            m_sources.loadTerrainNow(request.terrainPath);
    } catch (const Error& error) {
        plan.errors.push_back(error);
    }
    std::ranges::move(plan.errors, std::back_inserter(errors));
    return isOpen;
}

bool Opener::restore(const Recovery& recovery) {
    std::vector<std::string> files;
    for (const Recovery::Entry& entry : recovery.entries) {
        if (!entry.layer.path.empty() || !entry.layer.importedFrom.empty())
            files.push_back(entry.layer.origin());
    }
    Plan plan = planFor({}, files);
    return load(plan, [&](const Progress& progress) {
        return LoadedLevel::restore(recovery, plan.options(), progress);
    });
}

bool Opener::load(Plan& plan, const Reader& reader) {
    LoadedLevel loaded;
    try {
        if (!Job::run(m_window, "Opening the level…",
                      [&](const Progress& progress) { loaded = reader(progress); }))
            return false;
    } catch (const Error& error) {
        loaded.errors.push_back(error);
    }
    std::ranges::move(loaded.errors, std::back_inserter(plan.errors));
    if (loaded.level.layerCount() == 0) {
        reportFaults("The level could not be opened", plan.errors, {});
        return false;
    }
    install(plan, loaded);
    const Level& level = m_session.level();
    m_session.tell(shown(concat("Opened ", counted(level.objectCount(), "object"), " in ",
                                counted(level.layerCount(), "layer"), '.')));
    if (!plan.terrainPath.isEmpty())
        m_sources.startLoadingTerrain(plan.terrainPath);
    reportFaults(plan.errors.empty()
                     ? "The level is open, with warnings"
                     : "The level is open without " + shown(counted(plan.errors.size(), "file")),
                 plan.errors, loaded.warnings);
    return true;
}

void Opener::install(Plan& plan, LoadedLevel& loaded) {
    std::ranges::move(m_sources.loadLooksOnce(), std::back_inserter(plan.errors));
    m_current.replace(plan.identity, std::move(loaded.level), std::move(loaded.checker),
                      plan.types);
    if (!loaded.curves.empty())
        m_session.setBackdrop({nullptr, std::move(loaded.curves)});
}

void Opener::reportFaults(const QString& headline, const std::vector<Error>& errors,
                          const std::vector<Error>& warnings) {
    if (!errors.empty() || !warnings.empty())
        ask(m_window, {headline, {}, describeErrors(errors, warnings)});
}

void Opener::newLevel() {
    LoadedLevel loaded;
    loaded.level.addLayers(
        {{Layer{.draftName = unusedDraftName(loaded.level)}, LayerFile::empty()}});
    loaded.checker.checkAll(loaded.level, nullptr);
    Plan plan;
    install(plan, loaded);
    reportFaults("Some of your looks cannot be used", plan.errors, {});
}

void Opener::addNewLayer() {
    LayerId added = noLayer;
    if (m_session.edit("Add layer", [&](Transaction& edit) {
            added = edit.addLayer({.draftName = unusedDraftName(edit.level())}, LayerFile::empty());
        }))
        m_session.setActiveLayer(added);
}

void Opener::addLayers(const QStringList& paths) {
    std::vector<std::string> files = layerFilesOf(paths);
    std::erase_if(files, [&](const std::string& file) {
        return layerSavedAs(m_session.level(), file) != noLayer;
    });
    if (files.empty()) {
        m_session.refuse("That is a layer of this level already.");
        return;
    }
    const auto use = [&](const GameChoice& choice) {
        m_current.remember([&](LevelMemory& memory) { memory.layout = choice.layout; });
        return m_sources.useTemplate(choice.templatePath);
    };
    const GameFormat* format = formatNeedingTemplate(files);
    if (format && !m_session.catalogue().gameTemplate() &&
        !askUntilUsable(m_window, *format, m_current.memory().layout, use))
        return;
    const FormatOptions options{m_session.catalogue().gameTemplate(), m_current.memory().layout};
    LoadedLayers loaded;
    if (!Job::run(m_window, "Reading the layers…",
                  [&](const Progress& progress) { loaded = loadLayers(files, options, progress); }))
        return;
    std::vector<LayerId> added;
    const auto add = [&](Transaction& edit) {
        edit.allowCycles();
        for (const auto& [layer, content] : loaded.layers)
            added.push_back(edit.addLayer(layer, content));
    };
    if (!loaded.layers.empty() &&
        m_session.edit("Add " + shown(counted(loaded.layers.size(), "layer")), add)) {
        m_session.updateFileState([&](Document& document) {
            Level& level = document.level();
            for (const LayerId id : added)
                level.markSaved(id, level.layer(id).path, level.layer(id).stamp);
        });
        m_session.setActiveLayer(added.back());
    }
    reportFaults(loaded.errors.empty()
                     ? "The layers were added, with warnings"
                     : shown(counted(loaded.errors.size(), "file")) + " could not be added",
                 loaded.errors, loaded.warnings);
}

} // namespace setpiece
