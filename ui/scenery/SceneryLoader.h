#pragma once

#include "core/space/ModelShelf.h"

#include <QTimer>

#include <atomic>
#include <future>
#include <list>

namespace setpiece {

class Session;

/// Reads the open level's stage, and then the models that its objects want, on other threads. Each
/// goes into the session as it arrives, and the level can be edited all the while.
class SceneryLoader : public QObject {
    Q_OBJECT
public:
    explicit SceneryLoader(Session& session);
    /// Cancels, and waits for the threads.
    ~SceneryLoader() override;

    /// `chosen` is a mesh or a file of a stage. If it is empty, the stage is the one that the
    /// level's game files belong to.
    void load(const QString& chosen);
    /// What has arrived stays, and nothing more is read until the next `load`.
    void cancel();
    void clear();
    /// Returns once all has arrived.
    void finish();

    /// What is being read; empty if nothing is.
    [[nodiscard]] QString activity() const;
    [[nodiscard]] double progress() const;
    /// All that was missing or damaged since the last `load`.
    [[nodiscard]] const std::vector<Error>& problems() const { return m_problems; }

signals:
    /// The activity, or the problems.
    void stateChanged();
    void chosenLoaded(const QString& path);
    /// What was shown before stays.
    void chosenFailed(const QString& path, const setpiece::Error& error);

private:
    /// The part of a task that is done on the window's thread.
    using Arrival = std::function<void()>;
    struct Task {
        QString activity;
        std::atomic<double> progress = 0;
        std::atomic<bool> isCancelled = false;
        std::atomic<bool> hasEnded = false;
        std::function<Arrival()> run;
        std::future<Arrival> result;
    };

    void start(const QString& activity, std::function<Arrival(SceneryOptions)> work,
               std::function<void(const Error&)> fail);
    void launch();
    void collect();
    void abandon();
    void wishFor(const Objects& objects);
    void loadWishes();
    void note(const std::vector<Error>& problems);

    Session& m_session;
    std::unique_ptr<Task> m_task;
    /// Lets the view draw the objects before the threads compete with it.
    QTimer m_launchTimer;
    /// Cancelled, but perhaps still running.
    std::list<std::unique_ptr<Task>> m_abandoned;
    /// Where the game's models come from; empty for nowhere.
    std::string m_stagePath;
    bool m_followsObjects = false;
    ModelWishes m_asked;
    ModelWishes m_wanted;
    std::vector<Error> m_problems;
};

} // namespace setpiece
