#pragma once

#include "core/compare/Merge.h"

#include <QStringList>

class QWidget;

namespace setpiece {

struct MergeQuestion {
    QString headline;
    QString explanation;
    /// Merges without changing anything.
    std::function<MergeResult(const MergeOptions&)> attempt;
    /// Is told which conflict the user is looking at.
    std::function<void(const Conflict&)> show;
    QString cancel = "Cancel";
    /// A further way out, if it is not empty.
    QString other;
};

enum class MergeAnswer { Cancel, Merge, Other };
/// Lists the conflicts, each with a button for either side, and leaves the choices in `options`.
/// Without a conflict it asks nothing. Throws what the first attempt throws.
MergeAnswer askForSides(QWidget& window, const MergeQuestion& question, MergeOptions& options);

/// For the status bar: how the conflicts were settled, and the notes.
QString remarksOn(const MergeResult& result);

} // namespace setpiece
