#include "ui/files/RecoveryWriter.h"

#include "core/document/Recovery.h"
#include "ui/Text.h"

#include <QFile>

namespace setpiece {
namespace {

constexpr std::chrono::seconds writeDelay(4);

} // namespace

RecoveryWriter::RecoveryWriter(Session& session, const CurrentLevel& current)
    : m_session(session), m_current(current) {
    m_thread.setMaxThreadCount(1);
    m_delay.setSingleShot(true);
    m_delay.setInterval(writeDelay);
    connect(&m_delay, &QTimer::timeout, this, &RecoveryWriter::write);
    connect(&session, &Session::layersChanged, this, &RecoveryWriter::follow);
}

void RecoveryWriter::adopt(RecoveryFile file) {
    removeFile();
    m_thread.waitForDone();
    m_file = std::move(file);
    m_written = currentState();
    follow();
}

void RecoveryWriter::discard() {
    removeFile();
    m_thread.waitForDone();
    m_written = currentState();
}

std::vector<RecoveryWriter::LayerState> RecoveryWriter::currentState() const {
    std::vector<LayerState> state;
    for (LayerId id = 0; id < m_session.level().layerCount(); ++id) {
        const Layer& layer = m_session.level().layer(id);
        state.emplace_back(layer.revision, layer.savedRevision, m_session.document().isModified(id),
                           layer.path, layer.medium.get(),
                           m_session.document().home(id).version.exists());
    }
    return state;
}

void RecoveryWriter::follow() {
    // The delay is not restarted, or steady editing would never be written.
    if (!m_session.isModified())
        removeFile();
    else if (!m_delay.isActive() && currentState() != m_written)
        m_delay.start();
}

void RecoveryWriter::write() {
    // On a slow disk, snapshots must not pile up.
    if (m_thread.activeThreadCount() > 0) {
        m_delay.start();
        return;
    }
    if (!m_file.lock)
        m_file = RecoveryFile::create();
    m_written = currentState();
    Recovery unsaved = Recovery::of(m_session.document());
    unsaved.memory = m_current.memory().choices();
    m_thread.start([this, recovery = std::move(unsaved), path = m_file.path] {
        QString failure;
        try {
            recovery.write(path.toStdString());
        } catch (const std::exception& error) {
            failure = shown(error.what());
        }
        QMetaObject::invokeMethod(this, [this, failure] { reportWrite(failure); });
    });
}

void RecoveryWriter::removeFile() {
    m_delay.stop();
    if (!std::exchange(m_written, {}).empty() && !m_file.path.isEmpty())
        m_thread.start([path = m_file.path] { QFile::remove(path); });
}

void RecoveryWriter::reportWrite(const QString& failure) {
    if (failure.isEmpty() || m_written.empty() || !m_session.isModified())
        return;
    m_session.refuse("Unsaved work is not protected against a crash. " + failure);
    m_delay.start();
}

} // namespace setpiece
