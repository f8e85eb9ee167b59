#include "ui/files/Opener.h"

#include "core/document/Curves.h"
#include "core/document/Reloading.h"
#include "core/formats/GameMedium.h"
#include "core/types/Template.h"
#include "ui/Text.h"
#include "ui/files/Dialogs.h"
#include "ui/files/Job.h"
#include "ui/files/Paths.h"

namespace setpiece {
namespace {

/// Resolving and checking take the rest.
constexpr double shareOfReading = 0.7;

/// A template of another kind may still describe a level's HSON.
bool laysOutGameFiles(const Template& types) {
    return std::ranges::any_of(gameFormats(), [&](const GameFormat* format) {
        return !types.format.empty() && format->templateFormat() == types.format;
    });
}

std::string describeOpened(const Level& level) {
    const std::vector<LayerId> layers = level.openLayers();
    std::size_t unread = 0;
    for (const LayerId layer : layers) {
        if (const GameMedium* medium = GameMedium::of(level.layer(layer)))
            unread += medium->unread;
    }
    return concat("Opened ", counted(level.objectCount(), "object"), " in ",
                  counted(layers.size(), "layer"), '.',
                  unread == 0 ? ""
                              : concat(" No template describes the parameters of ",
                                       counted(unread, "object"), ", so those are kept as bytes."));
}

} // namespace

/// A level on its way into the session.
struct Opener::Plan {
    CurrentLevel::Identity identity;
    Preferences preferences;
    Document document;
    Checker checker;
    std::shared_ptr<const Template> types;
    std::vector<std::vector<Vec3>> curves;
    std::vector<Error> errors;
    std::vector<Error> warnings;

    /// A path that is mistyped must not cost the level the template that it remembers.
    void loadTemplate(const QString& given) {
        const QString remembered = std::exchange(identity.memory.templatePath, {});
        for (const QString& path : {given, remembered == given ? QString() : remembered}) {
            try {
                if (path.isEmpty() || preferences.types)
                    continue;
                preferences.types = Template::load(path.toStdString());
                preferences.isInsistedOn = path == given && laysOutGameFiles(*preferences.types);
                identity.memory.templatePath = path;
            } catch (const Error& error) {
                errors.push_back(error);
            }
        }
        if (identity.isRemembered)
            preferences.others = knownTemplates();
    }

    /// Runs on any thread.
    void read(const Reader& reader, const Progress& progress) {
        Document::Opening opening =
            reader(document, [&](double fraction) { return progress(fraction * shareOfReading); });
        std::ranges::move(opening.errors, std::back_inserter(errors));
        warnings = std::move(opening.warnings);
        types = opening.types;
        if (!progress((1 + shareOfReading) / 2))
            return;
        checker.checkAll(document.level(), types);
        curves = curvesBeside(document, errors);
    }
};

Opener::Opener(Session& session, QWidget& window, CurrentLevel& current, Sources& sources)
    : m_session(session), m_window(window), m_current(current), m_sources(sources) {}

bool Opener::open(const Documents::Request& request) {
    // The level may be the one that is open now.
    m_current.rememberView();
    const LayerPlaces places = placesOf(request.paths);
    Plan plan;
    plan.identity.memory = LevelMemory::recall(qtPaths(Document::pathsOf(places)));
    plan.loadTemplate(absolutePath(request.templatePath));
    if (!request.terrainPath.isEmpty())
        plan.identity.memory.terrainPath = absolutePath(request.terrainPath);
    return load(plan, [&](Document& document, const Progress& progress) {
        return document.open(places, plan.preferences, progress);
    });
}

bool Opener::openSilently(const Documents::Request& request, std::vector<Error>& errors) {
    Plan plan;
    plan.identity.isRemembered = false;
    plan.loadTemplate(absolutePath(request.templatePath));
    bool isOpen = false;
    try {
        plan.read(
            [&](Document& document, const Progress&) {
                return document.open(placesOf(request.paths), plan.preferences);
            },
            [](double) { return true; });
        isOpen = plan.document.level().layerCount() > 0;
        if (isOpen) {
            install(plan);
            m_sources.loadSceneryNow(request.terrainPath);
        }
    } catch (const Error& error) {
        plan.errors.push_back(error);
    }
    std::ranges::move(plan.errors, std::back_inserter(errors));
    return isOpen;
}

bool Opener::restore(const Recovery& recovery) {
    QStringList paths = qtPaths(recovery.paths);
    for (const Recovery::Entry& entry : recovery.entries) {
        if (!entry.path.empty())
            paths << qtPath(entry.path);
    }
    Plan plan;
    plan.identity.memory = LevelMemory::recall(paths);
    plan.identity.memory.overlay(recovery.memory);
    plan.loadTemplate({});
    return load(plan, [&](Document& document, const Progress& progress) {
        return recovery.restore(document, plan.preferences, progress);
    });
}

bool Opener::load(Plan& plan, const Reader& reader) {
    try {
        if (!Job::run(m_window, "Opening the level…",
                      [&](const Progress& progress) { plan.read(reader, progress); }))
            return false;
    } catch (const Error& error) {
        plan.errors.push_back(error);
        plan.document = {};
    }
    if (plan.document.level().layerCount() == 0) {
        reportFaults("The level could not be opened", plan.errors, {});
        return false;
    }
    install(plan);
    m_session.tell(shown(describeOpened(m_session.level())));
    m_sources.startLoadingScenery();
    reportFaults(plan.errors.empty()
                     ? "The level is open, with warnings"
                     : "The level is open without " + shown(counted(plan.errors.size(), "file")),
                 plan.errors, plan.warnings);
    return true;
}

void Opener::install(Plan& plan) {
    std::ranges::move(m_sources.loadLooksOnce(), std::back_inserter(plan.errors));
    m_current.replace(plan.identity, std::move(plan.document), std::move(plan.checker), plan.types);
    if (!plan.curves.empty())
        m_session.changeBackdrop(
            [&](Backdrop& backdrop) { backdrop.curves = std::move(plan.curves); });
}

void Opener::reportFaults(const QString& headline, const std::vector<Error>& errors,
                          const std::vector<Error>& warnings) {
    if (!errors.empty() || !warnings.empty())
        ask(m_window, {headline, {}, describeErrors(errors, warnings)});
}

void Opener::newLevel() {
    Plan plan;
    plan.types = m_session.catalogue().gameTemplate();
    if (plan.types)
        plan.identity.memory.templatePath = qtPath(plan.types->path);
    plan.document.add({{{.draftName = "untitled.hson"}, {}, LayerFile::empty()}});
    plan.checker.checkAll(plan.document.level(), plan.types);
    install(plan);
    m_sources.startLoadingScenery();
    reportFaults("Some of your looks cannot be used", plan.errors, {});
}

void Opener::addLayers(const QStringList& paths) {
    std::vector<Place> places;
    ReadLayers read;
    try {
        places = placesOf(paths).layers;
        std::erase_if(places, [&](const Place& place) {
            return m_session.document().layerAt(place) != noLayer;
        });
        if (places.empty()) {
            m_session.refuse("That is a layer of this level already.");
            return;
        }
        const Preferences preferences{.types = m_session.catalogue().gameTemplate(),
                                      .others = knownTemplates()};
        if (!Job::run(m_window, "Reading the layers…", [&](const Progress& progress) {
                read = readLayers(places, preferences, progress);
            }))
            return;
    } catch (const Error& error) {
        read.errors.push_back(error);
    }
    const std::shared_ptr<const Template> found = read.usualTemplate();
    const QString name = "Add " + shown(counted(read.layers.size(), "layer"));
    if (!read.layers.empty()) {
        Addition addition(std::move(read.layers));
        if (m_session.reload(name, [&](Transaction& edit) { addition.apply(edit); })) {
            m_session.updateFileState([&](Document& document) { addition.record(document); });
            m_session.setActiveLayer(addition.layers().back());
        }
    }
    if (found && !m_session.catalogue().gameTemplate())
        m_session.setTemplate(found);
    reportFaults(read.errors.empty()
                     ? "The layers were added, with warnings"
                     : shown(counted(read.errors.size(), "file")) + " could not be added",
                 read.errors, read.warnings);
}

} // namespace setpiece
