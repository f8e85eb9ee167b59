#include "tests/benchmarks/Bench.h"

#include "ui/viewport/RenderWindow.h"
#include "ui/viewport/Viewport.h"

#include <QDeadlineTimer>
#include <QThread>

namespace setpiece::bench {

namespace {

/// The grid and the palette follow a large edit a moment later. That is part of its cost.
void runPutOffWork(const QWidget& window) {
    for (QTimer* timer : window.findChildren<QTimer*>("refreshLater")) {
        if (timer->isActive()) {
            timer->stop();
            QMetaObject::invokeMethod(timer, "timeout");
        }
    }
}

} // namespace

Bench::Bench(int& argc, char** argv) : QApplication(argc, argv), m_path(arguments().at(1)) {
    const RenderWindow* view = m_window->viewport().renderWindow();
    if (!view)
        throw Error(RenderWindow::whyUnusable().toStdString());
    // Connected after the renderer, so that filling the buffers is not counted as drawing.
    connect(view, &RenderWindow::aboutToDraw, this, [this] { m_drawingSince = Clock::now(); });
    openLevel();
    m_window->show();
    awaitExposure(*view);
    drain();
}

void Bench::openLevel() {
    std::vector<Error> errors;
    if (!m_window->documents().openSilently({{m_path}}, errors))
        throw errors.empty() ? Error("The level did not open.") : errors.front();
}

void Bench::drain() {
    // A posted event may start a timer, whose work posts a repaint.
    for (int round = 0; round < 4; ++round)
        processEvents();
}

double Bench::secondsOf(const Work& work) {
    m_drawingSince.reset();
    m_drawing = {};
    const Clock::time_point start = Clock::now();
    work();
    runPutOffWork(*m_window);
    drain();
    return std::chrono::duration<double>(Clock::now() - start - m_drawing).count();
}

void Bench::measure(benchmark::State& state, const Work& work) {
    while (state.KeepRunning()) {
        drain();
        state.SetIterationTime(secondsOf(work));
    }
}

void Bench::measureLongestStall(benchmark::State& state, const Work& start,
                                const std::function<bool()>& isDone) {
    // Long enough for the look at the disk that follows a save.
    constexpr int aftermath = 500;
    while (state.KeepRunning()) {
        drain();
        double longest = secondsOf(start);
        const QDeadlineTimer patience(120'000);
        for (QDeadlineTimer end(aftermath); !end.hasExpired(); QThread::msleep(1)) {
            longest = std::max(longest, secondsOf([] {}));
            if (patience.hasExpired())
                throw Error("The work did not end.");
            if (!isDone())
                end.setRemainingTime(aftermath);
        }
        state.SetIterationTime(longest);
    }
}

bool Bench::notify(QObject* receiver, QEvent* event) {
    const bool wasDrawing = m_drawingSince.has_value();
    const bool handled = QApplication::notify(receiver, event);
    if (m_drawingSince && !wasDrawing) {
        m_drawing += Clock::now() - *m_drawingSince;
        m_drawingSince.reset();
    }
    return handled;
}

void awaitExposure(const QWindow& window) {
    for (const QDeadlineTimer deadline(20'000); !window.isExposed();) {
        if (deadline.hasExpired())
            throw Error("The window did not appear.");
        QCoreApplication::processEvents(QEventLoop::AllEvents, 10);
    }
}

} // namespace setpiece::bench
