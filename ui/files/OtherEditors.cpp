#include "ui/files/OtherEditors.h"

#include "core/document/Locks.h"
#include "ui/files/DataFolder.h"
#include "ui/files/Paths.h"

#include <QDir>
#include <QSaveFile>
#include <QWidget>

namespace setpiece {
namespace {

QString sharedFolder() {
    return dataFolder("editors");
}

QString requestFor(const QString& list) {
    return list + ".raise";
}

QByteArrayList linesFor(const std::vector<std::string>& files) {
    QByteArrayList lines;
    for (const std::string& file : files)
        lines << QByteArray::fromStdString(canonicalPath(file)).toPercentEncoding("/");
    return lines;
}

void removeList(const QString& list) {
    QFile::remove(list);
    QFile::remove(requestFor(list));
}

bool raiseWith(const std::vector<std::string>& files, const QString& ownList) {
    const QByteArrayList wanted = linesFor(files);
    const QDir folder(sharedFolder());
    for (const QString& name : folder.entryList({"*.files"}, QDir::Files)) {
        const QString list = folder.filePath(name);
        if (list == ownList)
            continue;
        if (const auto abandoned = tryToOwn(list)) {
            removeList(list);
            continue;
        }
        QFile file(list);
        if (!file.open(QFile::ReadOnly))
            continue;
        const QByteArrayList open = file.readAll().split('\n');
        if (std::ranges::find_first_of(wanted, open) != wanted.end())
            return QFile(requestFor(list)).open(QFile::WriteOnly);
    }
    return false;
}

} // namespace

OtherEditors::OtherEditors(QWidget& window) : m_window(window) {
    connect(&m_watcher, &QFileSystemWatcher::directoryChanged, this, &OtherEditors::answerRequest);
}

OtherEditors::~OtherEditors() {
    if (m_lock)
        removeList(m_list);
}

bool OtherEditors::raiseAnyWith(const std::vector<std::string>& files) {
    return raiseWith(files, {});
}

bool OtherEditors::raiseOtherWith(const std::vector<std::string>& files) const {
    return raiseWith(files, m_list);
}

void OtherEditors::setOpenFiles(const std::vector<std::string>& files) {
    if (!m_lock && !files.empty()) {
        m_list = uniqueFile(sharedFolder(), ".files");
        m_lock = tryToOwn(m_list);
        m_watcher.addPath(sharedFolder());
    }
    // Without a list a second editor may open the same file, and each still sees the other's saves.
    if (QSaveFile file(m_list); m_lock && file.open(QFile::WriteOnly)) {
        file.write(linesFor(files).join('\n'));
        file.commit();
    }
}

void OtherEditors::answerRequest() {
    if (!QFile::remove(requestFor(m_list)))
        return;
    m_window.setWindowState(m_window.windowState() & ~Qt::WindowMinimized);
    m_window.raise();
    m_window.activateWindow();
}

} // namespace setpiece
