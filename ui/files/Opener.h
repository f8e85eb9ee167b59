#pragma once

#include "core/formats/LoadedLevel.h"
#include "ui/files/Sources.h"

namespace setpiece {

/// Brings levels and layers into the session. Its callers ask about unsaved work.
class Opener {
public:
    Opener(Session& session, QWidget& window, CurrentLevel& current, Sources& sources);

    /// `files` are the layers that the request's paths stand for.
    bool open(const Documents::Request& request, const std::vector<std::string>& files);
    bool openSilently(const Documents::Request& request, std::vector<Error>& errors);
    bool restore(const Recovery& recovery);
    void newLevel();

    void addNewLayer();
    void addLayers(const QStringList& paths);

private:
    struct Plan;
    using Reader = std::function<LoadedLevel(const Progress&)>;

    static Plan planFor(const Documents::Request& request, const std::vector<std::string>& files);
    bool askForImportOptions(const GameFormat& format, Plan& plan);
    bool load(Plan& plan, const Reader& reader);
    void install(Plan& plan, LoadedLevel& loaded);
    void reportFaults(const QString& headline, const std::vector<Error>& errors,
                      const std::vector<Error>& warnings);

    Session& m_session;
    QWidget& m_window;
    CurrentLevel& m_current;
    Sources& m_sources;
};

} // namespace setpiece
