#pragma once

#include <QFileSystemWatcher>
#include <QLockFile>

#include <memory>
#include <vector>

class QWidget;

namespace setpiece {

/// Lets editors find the one that has a file open. Each lists its files in a shared folder, and
/// comes forward when a request appears beside its list.
class OtherEditors : public QObject {
public:
    explicit OtherEditors(QWidget& window);
    ~OtherEditors() override;

    /// Raises the editor that has one of the files open, if there is one.
    static bool raiseAnyWith(const std::vector<std::string>& files);
    /// The same, leaving this editor out.
    [[nodiscard]] bool raiseOtherWith(const std::vector<std::string>& files) const;
    void setOpenFiles(const std::vector<std::string>& files);

private:
    void answerRequest();

    QWidget& m_window;
    /// Empty until files are first listed.
    QString m_list;
    std::unique_ptr<QLockFile> m_lock;
    QFileSystemWatcher m_watcher;
};

} // namespace setpiece
