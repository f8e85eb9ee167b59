#include "ui/scenery/SceneryLoader.h"

#include "core/space/Terrain.h"
#include "ui/Session.h"

#include <QImage>

namespace setpiece {
namespace {

constexpr std::size_t textureBudgetOfModels = std::size_t{128} << 20U;

/// A PNG, a JPEG or whatever else this Qt reads; empty if it cannot. It may run on any thread.
std::optional<Texture> decodePicture(std::string_view file) {
    constexpr int longestSide = 4096;
    QImage image = QImage::fromData(QByteArrayView(file.data(), std::ssize(file)));
    if (std::max(image.width(), image.height()) > longestSide)
        image = image.scaled(image.size().boundedTo({longestSide, longestSide}),
                             Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    image.convertTo(QImage::Format_RGBA8888);
    if (image.isNull())
        return std::nullopt;
    return Texture{.width = static_cast<std::uint32_t>(image.width()),
                   .height = static_cast<std::uint32_t>(image.height()),
                   .bytes = {reinterpret_cast<const char*>(image.constBits()),
                             static_cast<std::size_t>(image.sizeInBytes())}};
}

/// Empty for a level that is all HSON.
std::string firstGameFileOf(const Document& document) {
    for (const LayerId layer : document.housedLayers()) {
        if (document.level().layer(layer).medium)
            return document.home(layer).place.path();
    }
    return {};
}

std::shared_ptr<const Terrain> terrainOf(std::vector<Piece> pieces) {
    return pieces.empty() ? nullptr
                          : std::make_shared<const Terrain>(Terrain::of(std::move(pieces)));
}

} // namespace

SceneryLoader::SceneryLoader(Session& session) : m_session(session) {
    m_launchTimer.setSingleShot(true);
    connect(&m_launchTimer, &QTimer::timeout, this, &SceneryLoader::launch);
    connect(&session, &Session::opened, this, [this] {
        m_problems.clear();
        m_stagePath.clear();
        cancel();
    });
    connect(&session, &Session::changed, this,
            [this](const Report& report) { wishFor(report.objects); });
    connect(&session, &Session::typesChanged, this,
            [this] { wishFor(m_session.level().allObjects()); });
}

SceneryLoader::~SceneryLoader() {
    abandon();
    m_abandoned.clear();
}

void SceneryLoader::start(const QString& activity, std::function<Arrival(SceneryOptions)> work,
                          std::function<void(const Error&)> fail) {
    abandon();
    m_task = std::make_unique<Task>();
    m_task->activity = activity;
    m_task->run = [this, &task = *m_task, work = std::move(work), fail = std::move(fail)] {
        const auto progress = [&task](double fraction) {
            task.progress = fraction;
            return !task.isCancelled;
        };
        Arrival arrival;
        try {
            arrival = work({.progress = progress, .decodePicture = decodePicture});
        } catch (const Error& error) {
            arrival = [fail, error] { fail(error); };
        } catch (const std::bad_alloc&) {
            arrival = [fail] { fail(Error("There is not enough memory for the scenery.")); };
        }
        task.hasEnded = true;
        QMetaObject::invokeMethod(this, &SceneryLoader::collect, Qt::QueuedConnection);
        return arrival;
    };
    m_launchTimer.start(0);
    emit stateChanged();
}

void SceneryLoader::launch() {
    if (m_task && !m_task->result.valid())
        m_task->result = std::async(std::launch::async, std::move(m_task->run));
}

void SceneryLoader::collect() {
    m_abandoned.remove_if([](const std::unique_ptr<Task>& task) { return task->hasEnded.load(); });
    if (!m_task || !m_task->hasEnded)
        return;
    const Arrival arrival = std::exchange(m_task, nullptr)->result.get();
    arrival();
    loadWishes();
    emit stateChanged();
}

void SceneryLoader::abandon() {
    if (m_task && m_task->result.valid()) {
        m_task->isCancelled = true;
        m_abandoned.push_back(std::move(m_task));
    }
    m_task.reset();
}

void SceneryLoader::load(const QString& chosen) {
    const std::string own = firstGameFileOf(m_session.document());
    const std::string path = chosen.isEmpty() ? own : chosen.toStdString();
    const auto show = [this, models = isMeshPath(path) ? own : path](
                          const Stage& stage, const std::vector<Error>& problems) {
        m_problems = problems;
        m_stagePath = models;
        m_asked = m_wanted = {};
        m_followsObjects = true;
        if (m_session.scene().models())
            m_session.setModels(nullptr);
        if (!stage.isEmpty() || m_session.backdrop().whole())
            m_session.setStage(stage);
        wishFor(m_session.level().allObjects());
    };
    m_followsObjects = false;
    if (path.empty()) {
        abandon();
        show({}, {});
        emit stateChanged();
        return;
    }
    const auto read = [this, path, chosen, show](const SceneryOptions& options) -> Arrival {
        Scenery scenery = loadScenery(path, options);
        const Stage stage{terrainOf(std::move(scenery.terrain)),
                          terrainOf(std::move(scenery.collision))};
        if (!chosen.isEmpty() && stage.isEmpty())
            throw scenery.problems.empty()
                ? Error::inFile(path, "No terrain or collision was found for it.")
                : scenery.problems.front();
        return [this, chosen, show, stage, problems = std::move(scenery.problems)] {
            show(stage, problems);
            if (!chosen.isEmpty())
                emit chosenLoaded(chosen);
        };
    };
    start("Loading the stage", read, [this, chosen, show](const Error& error) {
        if (chosen.isEmpty())
            return show({}, {error});
        if (m_session.backdrop().whole())
            m_followsObjects = true;
        else
            load({});
        emit chosenFailed(chosen, error);
    });
}

void SceneryLoader::wishFor(const Objects& objects) {
    if (!m_followsObjects || (m_stagePath.empty() && !m_session.looks().hasMeshFiles()))
        return;
    m_wanted.add(m_session.level(), m_session.looks(), objects, m_asked);
    loadWishes();
}

void SceneryLoader::loadWishes() {
    if (m_task || !m_followsObjects || m_wanted.isEmpty())
        return;
    m_asked.add(m_wanted);
    const auto read = [this, path = m_stagePath, wishes = std::exchange(m_wanted, {}),
                       before = m_session.scene().models()](SceneryOptions options) -> Arrival {
        options.textureBudget = textureBudgetOfModels;
        const auto shelf = std::make_shared<ModelShelf>(before ? *before : ModelShelf());
        const std::size_t had = shelf->size();
        return [this, shelf, had, problems = shelf->load(path, wishes, options)] {
            note(problems);
            if (shelf->size() > had)
                m_session.setModels(shelf);
        };
    };
    start("Loading models", read, [this](const Error& error) { note({error}); });
}

void SceneryLoader::note(const std::vector<Error>& problems) {
    std::set<std::string> known;
    for (const Error& problem : m_problems)
        known.insert(problem.report());
    std::ranges::copy_if(problems, std::back_inserter(m_problems), [&](const Error& problem) {
        return known.insert(problem.report()).second;
    });
}

void SceneryLoader::cancel() {
    abandon();
    m_followsObjects = false;
    emit stateChanged();
}

void SceneryLoader::clear() {
    m_problems.clear();
    m_session.setStage({});
    m_session.setModels(nullptr);
    cancel();
}

void SceneryLoader::finish() {
    while (m_task) {
        launch();
        m_task->result.wait();
        collect();
    }
}

QString SceneryLoader::activity() const {
    return m_task ? m_task->activity : QString();
}

double SceneryLoader::progress() const {
    return m_task ? m_task->progress.load() : 1;
}

} // namespace setpiece
