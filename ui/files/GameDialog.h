#pragma once

#include "core/formats/GameFormat.h"

#include <QString>

class QWidget;

namespace setpiece {

/// How game files are written.
struct GameChoice {
    const GameFormat* format = nullptr;
    QString templatePath;
    StructLayout layout = StructLayout::Pc;
    QString folder;
};

/// Empty if the user cancels.
std::optional<GameChoice> askHowToExport(QWidget& window, const GameChoice& suggestion);

} // namespace setpiece
