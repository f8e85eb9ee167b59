#pragma once

#include "core/text/Error.h"

#include <QTemporaryDir>

#include <functional>
#include <vector>

// All that runs the program `git`. Failures throw an Error.
namespace setpiece {

/// Decided without running git.
bool isInRepository(const std::string& path);
/// Returns what it prints.
std::string runGit(const std::string& folder, const std::vector<std::string>& arguments);

/// Makes `program` the diff and merge driver for levels, in the repository that holds `folder`.
/// Returns the files that it changed.
std::vector<std::string> setUpGit(const std::string& folder, const std::string& program);

/// Whether a file belongs with a game file or an archive: as itself, a split, its list or its
/// companion. Both are names without a folder.
bool belongsWith(std::string_view file, const std::string& container);

/// A temporary folder with some files of one folder, as git has them.
class Checkout {
public:
    /// `revision` names a commit, or a stage of the index: `:1` for the base, `:2` for ours and
    /// `:3` for theirs. A file that is merged is the same in all three.
    Checkout(const std::string& folder, const std::string& revision,
             const std::function<bool(const std::string& name)>& isWanted);

    [[nodiscard]] std::string pathOf(std::string_view name) const;
    [[nodiscard]] const std::vector<std::string>& names() const { return m_names; }

private:
    QTemporaryDir m_folder;
    std::vector<std::string> m_names;
};

/// The names of the files directly in the folder that git has left unmerged.
std::vector<std::string> unmergedIn(const std::string& folder);

} // namespace setpiece
