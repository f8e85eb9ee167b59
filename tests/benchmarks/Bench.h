#pragma once

#include "ui/window/MainWindow.h"

#include <QApplication>
#include <benchmark/benchmark.h>

#include <chrono>

namespace setpiece::bench {

/// A real editor with one level open, and a stopwatch for what is done in it.
class Bench : public QApplication {
public:
    using Clock = std::chrono::steady_clock;
    using Work = std::function<void()>;

    Bench(int& argc, char** argv);
    static Bench& get() { return *static_cast<Bench*>(instance()); }

    MainWindow& window() { return *m_window; }
    Session& session() { return m_window->session(); }
    [[nodiscard]] const QString& path() const { return m_path; }
    void openLevel();
    /// Handles events until the window has nothing left to do.
    void drain();
    /// Times `work` and all the events that follow from it, less the time spent inside Qt3D.
    void measure(benchmark::State& state, const Work& work);
    /// The same for the longest that the window is deaf, from `start` until shortly after `isDone`.
    void measureLongestStall(benchmark::State& state, const Work& start,
                             const std::function<bool()>& isDone);
    bool notify(QObject* receiver, QEvent* event) override;

private:
    double secondsOf(const Work& work);

    std::unique_ptr<MainWindow> m_window = std::make_unique<MainWindow>();
    QString m_path;
    std::optional<Clock::time_point> m_drawingSince;
    Clock::duration m_drawing{};
};

void awaitExposure(const QWindow& window);

/// For `Apply`: the median of single runs, since each may be followed by a slow frame.
template <int Runs>
void medianOf(benchmark::internal::Benchmark* benchmark) {
    benchmark->UseManualTime()->Iterations(1)->Repetitions(Runs)->ReportAggregatesOnly();
}

} // namespace setpiece::bench
