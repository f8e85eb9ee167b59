#pragma once

#include "core/document/Recovery.h"
#include "ui/files/Sources.h"

namespace setpiece {

/// Brings levels and layers into the session. Its callers ask about unsaved work.
class Opener {
public:
    Opener(Session& session, QWidget& window, CurrentLevel& current, Sources& sources);

    /// Throws an Error if the request's paths stand for no layer.
    bool open(const Documents::Request& request);
    bool openSilently(const Documents::Request& request, std::vector<Error>& errors);
    bool restore(const Recovery& recovery);
    /// With the template that is in use.
    void newLevel();
    void addLayers(const QStringList& paths);

private:
    struct Plan;
    using Reader = std::function<Document::Opening(Document&, const Progress&)>;

    bool load(Plan& plan, const Reader& reader);
    void install(Plan& plan);
    void reportFaults(const QString& headline, const std::vector<Error>& errors,
                      const std::vector<Error>& warnings);

    Session& m_session;
    QWidget& m_window;
    CurrentLevel& m_current;
    Sources& m_sources;
};

} // namespace setpiece
