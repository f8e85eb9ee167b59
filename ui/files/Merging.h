#pragma once

#include "ui/Session.h"
#include "ui/files/ConflictDialog.h"

// Merges, with the questions that they raise.
namespace setpiece {

struct SessionMerge {
    const Level& base;
    const Level& theirs;
    Extent extent;
    /// Of the undo step.
    QString name;
    /// Only its texts need be given.
    MergeQuestion question;
};
/// Merges into the open level as one undo step, and says so. Throws an Error for unrelated levels.
MergeAnswer mergeIntoSession(Session& session, QWidget& window, SessionMerge merge);

/// Offers to settle each file among the paths that git has left unmerged. Returns how many there
/// were.
std::size_t offerToSettle(Session& session, QWidget& window, std::span<const std::string> paths);

} // namespace setpiece
