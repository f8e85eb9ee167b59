#pragma once

#include "core/compare/Comparison.h"
#include "core/compare/ValueMerge.h"
#include "core/edit/Transaction.h"

#include <map>

namespace setpiece {

/// Two changes that cannot both be had. Its texts are printable.
struct Conflict {
    /// The same each time that the same three versions are merged.
    std::string key;
    /// In the merged level. The object need not exist there.
    LayerId layer = noLayer;
    ObjectId object = noObject;
    ValuePath path;
    std::string layerName;
    /// The object, the layer or the file.
    std::string subject;
    /// A sentence.
    std::string cause;
    /// What choosing each side gives, in a few words.
    std::string ours;
    std::string theirs;
    Side taken = Side::Ours;
};

struct MergeOptions {
    Extent extent = Extent::WholeLevel;
    Side prefer = Side::Ours;
    /// By `Conflict::key`. These come before `prefer`.
    std::map<std::string, Side> choices;
};

struct MergeResult {
    std::vector<Conflict> conflicts;
    /// What was done that neither side did, in sentences.
    std::vector<std::string> notes;
};

/// Makes in the edited level the changes that lead from `base` to `theirs`. The result has no error
/// that neither side has. Throws an Error if the three are not versions of one level.
MergeResult merge(Transaction& edit, const Level& base, const Level& theirs,
                  const MergeOptions& options = {});

/// Hjson takes nearly any text, and a file without objects would merge as the deletion of them all.
void refuseWhatIsNoLevel(const Level& level);

} // namespace setpiece
