#pragma once

#include "core/compare/Comparison.h"
#include "core/document/Document.h"

namespace setpiece {

/// One version of a file, a folder or an archive, read whole.
struct LevelCopy {
    /// Throws an Error if any of its layers cannot be read.
    static LevelCopy read(const std::string& path, const Preferences& preferences);

    [[nodiscard]] const Level& level() const { return document->level(); }
    [[nodiscard]] std::shared_ptr<const Level> sharedLevel() const { return {document, &level()}; }
    [[nodiscard]] bool isWhole() const { return place.member.empty(); }
    /// Empty if it has no such member.
    [[nodiscard]] std::optional<SharedText> bytesOf(const std::string& other) const;

    Place place;
    std::shared_ptr<Document> document = std::make_shared<Document>();
    /// The members that are neither layers nor their companions, by their names in lower case.
    std::map<std::string, Store::Member> others;
    std::vector<Error> warnings;
};

/// What reads another version with the template that the level was read with.
Preferences preferencesLike(const Level& level, Preferences otherwise = {});

struct MemberChange {
    std::string name;
    ObjectChange::Fate fate;
};
/// Of the members that are no layers. None unless both are archives, or folders of one format.
std::vector<MemberChange> changedMembers(const LevelCopy& before, const LevelCopy& after);
/// A line for each.
std::string summaryOf(const std::vector<MemberChange>& changes);

} // namespace setpiece
