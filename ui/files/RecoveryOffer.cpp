#include "ui/files/RecoveryOffer.h"

#include "ui/Text.h"
#include "ui/files/Dialogs.h"
#include "ui/files/Job.h"
#include "ui/files/Paths.h"

#include <QDateTime>
#include <QFileInfo>
#include <QLocale>

namespace setpiece {
namespace {

Message offerOf(const Recovery& recovery, const QString& path) {
    QStringList layers;
    for (const Recovery::Entry& entry : recovery.entries) {
        if (entry.content)
            layers << (entry.path.empty() ? shown(entry.name) + " (never saved)"
                                          : shownPath(entry.path)) +
                          (entry.isDeleted ? " (deleted)" : "");
    }
    const QString time = QLocale().toString(QFileInfo(path).lastModified(), "d MMMM yyyy, HH:mm");
    return {"Restore unsaved work?",
            "Setpiece ended before these layers were saved. They are kept as they were on " + time +
                ". Restoring changes no file until you save.",
            layers.join('\n'),
            {"&Restore", "&Discard", "&Later"}};
}

std::optional<Recovery> readOrExplain(QWidget& window, const QString& path) {
    try {
        Recovery recovery;
        if (Job::run(window, "Reading unsaved work…",
                     [&](const Progress&) { recovery = Recovery::read(path.toStdString()); }))
            return recovery;
    } catch (const Error& error) {
        // Neither Enter nor Escape may throw away what could still be rescued by hand.
        if (ask(window, {"Unsaved work was found, but cannot be read",
                         "The file holds the layers as text, which a text editor can open.",
                         describeErrors({error}),
                         {"&Later", "&Discard"},
                         0}) == 1)
            QFile::remove(path);
    }
    return {};
}

} // namespace

std::optional<RecoveryFile>
offerAbandonedWork(QWidget& window, const std::function<bool(const Recovery&)>& restore) {
    for (RecoveryFile& file : RecoveryFile::abandoned()) {
        const std::optional<Recovery> recovery = readOrExplain(window, file.path);
        if (!recovery)
            continue;
        const int answer = ask(window, offerOf(*recovery, file.path));
        if (answer == 0 && restore(*recovery))
            return std::move(file);
        if (answer == 1)
            QFile::remove(file.path);
    }
    return {};
}

} // namespace setpiece
