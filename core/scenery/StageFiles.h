#pragma once

#include <string>
#include <vector>

namespace setpiece {

/// An archive, or a folder of loose files that stands for one.
struct ArchivePlace {
    std::string path;
    /// Where each of its files is looked for, since a mod ships only the splits that it changes.
    std::vector<std::string> folders = {};
};

/// Where the scenery of one stage is. In every list, what wins comes first: the mod's files, and
/// then the game's.
struct StageFiles {
    /// Of Frontiers and later: those that place terrain and collision.
    std::vector<ArchivePlace> placing;
    /// Of Generations: those that hold groups of terrain, or are one.
    std::vector<ArchivePlace> groups;
    /// Of Generations: those that name and hold the collision.
    std::vector<ArchivePlace> layouts;
    /// Those to search for what the others name and do not hold.
    std::vector<ArchivePlace> others;

    /// `path` is as for `loadScenery`. Only folders are looked at.
    static StageFiles of(const std::string& path);

    /// Those that may hold the models of objects with these names, or of these types.
    [[nodiscard]] std::vector<ArchivePlace> objects(const std::vector<std::string>& words) const;
    /// A file under `raw`. Empty if it is nowhere, or if `relative` leads out of there.
    [[nodiscard]] std::string find(const std::string& relative) const;

private:
    void findPacs(const std::string& path);
    void findArs(const std::string& path);

    std::string m_code;
    bool m_hasPacs = false;
    /// The folders called `raw`, or the disks of Generations.
    std::vector<std::string> m_roots;
};

} // namespace setpiece
