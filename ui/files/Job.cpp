#include "ui/files/Job.h"

#include "ui/files/Dialogs.h"

#include <QBoxLayout>
#include <QDialog>
#include <QEventLoop>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QScopeGuard>
#include <QTimer>

namespace setpiece {
namespace {

constexpr std::chrono::milliseconds patience(400);
constexpr int progressSteps = 1000;

/// Cancel only asks the work to stop: the dialog has to guard the level until it has.
class ProgressDialog : public QDialog {
public:
    ProgressDialog(QWidget& window, const QString& label, const std::atomic<double>& fraction,
                   std::atomic<bool>& cancelled)
        : QDialog(&window), m_cancelled(cancelled) {
        setObjectName("progress");
        setWindowTitle("Setpiece");
        auto* bar = new QProgressBar;
        bar->setTextVisible(false);
        auto* layout = columnIn(*this, 360);
        layout->addWidget(plainLabel(label));
        layout->addWidget(bar);
        layout->addWidget(m_cancel, 0, Qt::AlignRight);
        connect(m_cancel, &QPushButton::clicked, this, &QDialog::reject);

        const auto refresh = [bar, &fraction] {
            const int value = static_cast<int>(fraction * progressSteps);
            bar->setMaximum(value > 0 ? progressSteps : 0);
            bar->setValue(value);
        };
        refresh();
        auto* ticker = new QTimer(this);
        connect(ticker, &QTimer::timeout, this, refresh);
        ticker->start(100);
    }

    void reject() override {
        m_cancelled = true;
        m_cancel->setText("Stopping…");
        m_cancel->setEnabled(false);
    }

private:
    std::atomic<bool>& m_cancelled;
    QPushButton* m_cancel = new QPushButton("Cancel");
};

} // namespace

bool Job::run(QWidget& window, const QString& label, Work work) {
    Job job(std::move(work));
    // No events are handled during the first wait, so nothing can edit the level unseen.
    if (job.m_result.wait_for(patience) != std::future_status::ready) {
        QEventLoop loop;
        connect(&job, &Job::ended, &loop, &QEventLoop::quit);
        ProgressDialog dialog(window, label, job.m_fraction, job.m_cancelled);
        dialog.setModal(true);
        dialog.show();
        loop.exec();
    }
    return job.finish();
}

Job::Job(Work work) {
    m_result = std::async(std::launch::async, [this, work = std::move(work)] {
        const auto notify = qScopeGuard(
            [this] { QMetaObject::invokeMethod(this, &Job::ended, Qt::QueuedConnection); });
        work([this](double fraction) {
            m_fraction = fraction;
            return !m_cancelled;
        });
    });
}

Job::~Job() {
    m_cancelled = true;
    if (m_result.valid())
        m_result.wait();
}

bool Job::finish() {
    m_result.wait();
    // Work that is told to stop may do so by throwing.
    try {
        if (!m_cancelled)
            m_result.get();
    } catch (const std::bad_alloc&) {
        throw Error("There is not enough memory.");
    }
    return !m_cancelled;
}

} // namespace setpiece
