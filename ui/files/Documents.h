#pragma once

#include "ui/Session.h"

namespace setpiece {

class Exporter;
class SceneryLoader;
class Sources;

/// All traffic between the session and the disk, with the dialogs that it needs.
class Documents : public QObject {
    Q_OBJECT
public:
    struct Request {
        QStringList paths;
        /// Empty for what the level had last time.
        QString templatePath;
        QString terrainPath;
    };
    /// How the camera is read when a level is left, and put back when it is opened again.
    struct CameraAccess {
        std::function<Camera()> get;
        std::function<void(const Camera&)> set;
    };

    Documents(Session& session, QWidget& window, CameraAccess camera);
    ~Documents() override;

    /// Returns once the layers are open, or false if none could be. Asks about unsaved work first.
    bool open(const Request& request);
    /// No dialog and no settings; the scenery is loaded before it returns. Appends what went wrong
    /// to `errors`, and returns whether there is a level.
    bool openSilently(const Request& request, std::vector<Error>& errors);
    /// The sample, copied to where it can be saved, with its template and terrain.
    static Request sample();
    /// If another editor has one of the files open, raises its window and returns true.
    static bool raiseEditorWith(const QStringList& paths);
    /// Levels open; a template or a mesh is loaded into the open level.
    void openDropped(const QStringList& paths);
    /// Offers the unsaved work of editors that ended without closing.
    void offerRecovery();
    /// Asks about unsaved work and remembers the level. False if the user wants to stay.
    bool prepareToClose();

    void newLevel();
    /// With the request's template and terrain.
    void newLevelWith(const Request& request);
    void chooseFiles();
    void chooseFolder();
    /// Adds to the open level, as one undo step.
    void chooseLayersToAdd();
    /// Starts to save every layer that is modified or has no file yet. False if the user gives up.
    bool save();
    /// The same for the active layer.
    bool saveAs();
    /// Waits for that, and returns whether all of it is saved.
    bool finishSaving();
    /// Puts game files back as they were before the editor first saved them.
    void restoreOriginals();
    [[nodiscard]] Exporter& exporter() const;
    [[nodiscard]] Sources& sources() const;
    [[nodiscard]] SceneryLoader& scenery() const;

    /// Asks where a game is installed.
    void chooseGame();
    /// For the window to put above the viewport.
    [[nodiscard]] QWidget& noticeBar() const;

    /// Newest first. Each is the paths of one level.
    [[nodiscard]] std::vector<QStringList> recent() const;
    /// The file's or the folder's name, for the window's title.
    [[nodiscard]] QString title() const;

signals:
    void recentChanged();
    /// With what the files of all layers now hold.
    void saved(const setpiece::LayerFiles& contents);
    void gameChosen(const QString& name);

private:
    struct Parts;
    std::unique_ptr<Parts> m_parts;
};

} // namespace setpiece
