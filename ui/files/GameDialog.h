#pragma once

#include "core/formats/GameFormat.h"

#include <QString>

class QWidget;

namespace setpiece {

/// How game files are read or written.
struct GameChoice {
    const GameFormat* format = nullptr;
    QString templatePath;
    StructLayout layout = StructLayout::Pc;
    /// Only for an export.
    QString folder;
};

// Both are empty if the user cancels.
std::optional<GameChoice> askHowToImport(QWidget& window, const GameChoice& suggestion);
std::optional<GameChoice> askHowToExport(QWidget& window, const GameChoice& suggestion);

} // namespace setpiece
