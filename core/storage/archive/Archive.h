#pragma once

#include "core/storage/LoosePaths.h"
#include "core/text/SharedText.h"

#include <functional>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

namespace setpiece {

constexpr std::uint64_t maxMemberCount = 65'535;
/// Throws an Error past that limit.
void checkMemberCount(std::uint64_t count);

/// The bytes of a file, or nothing if it is not there.
using FileSource = std::function<std::optional<SharedText>(const std::string& path)>;

struct NewFile {
    std::string path;
    std::string bytes;
};

/// All the files of an archive as they were at one moment. It never touches the disk itself.
class Archive {
public:
    struct Member {
        std::string name;
        /// Why it cannot be read.
        std::string fault;
        /// Empty if it lies in a part that is still packed.
        std::optional<SharedText> bytes;
    };
    struct Edit {
        std::string member;
        /// Empty to remove it.
        std::optional<std::string_view> bytes;
    };

    virtual ~Archive() = default;

    /// In the archive's own order.
    [[nodiscard]] const std::vector<Member>& members() const { return m_members; }
    /// What is amiss, though the archive opens.
    [[nodiscard]] const std::vector<std::string>& notices() const { return m_notices; }
    /// Letter case is ignored, as the games do.
    [[nodiscard]] const Member* find(std::string_view name) const;
    /// Throws the member's fault.
    [[nodiscard]] SharedText read(const Member& member) const;

    /// The extension of the members that the game loads objects from.
    [[nodiscard]] virtual std::string_view layoutExtension() const = 0;
    /// The files that the edits change. An edit names an existing member exactly.
    [[nodiscard]] virtual std::vector<NewFile> edited(std::span<const Edit> edits) const = 0;

protected:
    /// Gives a fault to a name that is a path, or that is there twice.
    void add(Member member);
    [[nodiscard]] virtual SharedText unpack(const Member& member) const;

    std::vector<std::string> m_notices;

private:
    std::vector<Member> m_members;
    std::unordered_map<std::string, std::size_t> m_places;
};

/// Reads the archive that the file at `path` belongs to. Throws an Error that names a file.
std::unique_ptr<Archive> readArchive(const std::string& path, const FileSource& source);
/// Whether a file that starts so is one of an archive, of any kind.
bool startsAsArchive(std::string_view start);

/// Why `name` could not be the name of a file in a folder, on some system. Empty if it could.
std::string faultOfName(std::string_view name);

} // namespace setpiece
