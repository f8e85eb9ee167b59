#pragma once

#include "core/text/Progress.h"

#include <QObject>
#include <QPointer>
#include <QTimer>

#include <atomic>
#include <functional>
#include <future>

class QDialog;

namespace setpiece {

/// Work on another thread. If it is slow, a dialog shows its progress and offers Cancel.
class Job : public QObject {
    Q_OBJECT
public:
    using Work = std::function<void(const Progress&)>;

    /// Keeps the user from the level until the work ends. Returns as `finish` does.
    static bool run(QWidget& window, const QString& label, Work work);

    /// The window stays usable meanwhile.
    Job(QWidget& window, QString label, Work work);
    /// Cancels, and waits for the thread.
    ~Job() override;

    /// Throws what the work threw, and an Error if memory ran out. False if it was cancelled.
    bool finish();

signals:
    void ended();

private:
    void showProgress(Qt::WindowModality modality);

    QWidget& m_window;
    QString m_label;
    std::atomic<double> m_fraction = 0;
    std::atomic<bool> m_cancelled = false;
    QTimer m_patience;
    QPointer<QDialog> m_dialog;
    std::future<void> m_result;
};

} // namespace setpiece
