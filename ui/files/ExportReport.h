#pragma once

#include "core/formats/GameFormat.h"
#include "ui/Session.h"

class QDialog;

namespace setpiece {

struct FileExport {
    LayerId layer;
    std::string target;
    /// Empty if the export was cancelled before this layer.
    std::optional<Exported> result;

    [[nodiscard]] bool isWritten() const { return result && !result->failed(); }
};

/// Stays open beside the window, so that a click on a notice can show its object. Closing it, or
/// opening another level, deletes it.
QDialog* showExportReport(Session& session, QWidget& window, std::vector<FileExport> exports);

} // namespace setpiece
