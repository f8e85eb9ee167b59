#pragma once

#include "core/text/Progress.h"

#include <QObject>

#include <atomic>
#include <functional>
#include <future>

class QWidget;

namespace setpiece {

/// Work on another thread.
class Job : public QObject {
    Q_OBJECT
public:
    using Work = std::function<void(const Progress&)>;

    /// Keeps the user from the level until the work ends. If it is slow, a dialog shows its
    /// progress and offers Cancel. Returns as `finish` does.
    static bool run(QWidget& window, const QString& label, Work work);

    /// The window stays usable meanwhile.
    explicit Job(Work work);
    /// Cancels, and waits for the thread.
    ~Job() override;

    /// Waits. Throws what the work threw, and an Error if memory ran out. False if it was
    /// cancelled.
    bool finish();

signals:
    void ended();

private:
    std::atomic<double> m_fraction = 0;
    std::atomic<bool> m_cancelled = false;
    std::future<void> m_result;
};

} // namespace setpiece
