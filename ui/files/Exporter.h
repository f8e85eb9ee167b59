#pragma once

#include "core/formats/Conversion.h"
#include "ui/files/ExportReport.h"
#include "ui/files/Sources.h"

#include <QDialog>

namespace setpiece {

/// Writes every layer in another form. The level and its own files stay as they are.
class Exporter {
public:
    Exporter(Session& session, QWidget& window, CurrentLevel& current, Sources& sources);

    void exportStrict();
    void exportToGame();

private:
    using Exports = std::vector<FileExport>;

    [[nodiscard]] Exports targetsIn(const QString& folder, std::string_view extension) const;
    void refuseClashes(Exports& exports) const;
    bool confirmDoubling(const Exports& exports);
    bool confirmTargets(const Exports& exports);
    void run(Exports exports, Strictness strictness);

    Session& m_session;
    QWidget& m_window;
    CurrentLevel& m_current;
    Sources& m_sources;
    QPointer<QDialog> m_report;
};

} // namespace setpiece
