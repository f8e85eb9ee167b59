#pragma once

#include "core/text/Error.h"
#include "core/text/Files.h"

namespace setpiece {

/// Where bytes live: a folder or an archive. It always answers for what is on disk now, may be used
/// from several threads, and throws an Error that names the file.
class Store {
public:
    struct Member {
        std::string name;
        /// Why it cannot be read, where listing already shows that.
        std::string fault;
    };
    struct Write {
        std::string member;
        /// Empty to remove the member.
        std::optional<std::vector<std::string_view>> pieces;
        /// An archive refuses a new layer that its game would not load.
        bool isLayer = true;
    };

    explicit Store(std::string path) : m_path(std::move(path)) {}
    virtual ~Store() = default;

    /// As it was given. Empty for the working folder, so that `pathOf` gives back a bare name.
    [[nodiscard]] const std::string& path() const { return m_path; }
    /// What messages and command lines call the member.
    [[nodiscard]] std::string pathOf(std::string_view member) const {
        return concat(m_path, fileNameOf(m_path).empty() ? "" : "/", member);
    }
    /// Equal for all spellings of one member's path: through links, and in any letter case where
    /// that is ignored.
    [[nodiscard]] virtual std::string identityOf(std::string_view member) const = 0;
    /// The file that holds the member: itself, or its archive. Members of one container are
    /// committed together, and share a companion.
    [[nodiscard]] virtual std::string containerOf(std::string_view member) const = 0;
    /// The files on disk whose change may mean that the member has changed.
    [[nodiscard]] virtual std::vector<std::string> filesOf(std::string_view member) const = 0;

    [[nodiscard]] virtual std::vector<Member> list() const = 0;
    [[nodiscard]] virtual SharedText read(std::string_view member) const = 0;
    /// Cheap. It changes whenever the member does, and may change when it does not. It does not
    /// exist if the member does not.
    [[nodiscard]] virtual FileStamp stamp(std::string_view member) const = 0;
    /// Leaves each container either all old or all new, and other members as they are on disk.
    virtual void commit(std::span<const Write> writes) = 0;

private:
    std::string m_path;
};

/// What a path names.
struct Place {
    std::shared_ptr<Store> store;
    /// Empty if the path names the whole store.
    std::string member;

    /// A file that does not exist is a member of its folder.
    static Place of(const std::string& path);
    [[nodiscard]] std::string path() const {
        return member.empty() ? store->path() : store->pathOf(member);
    }
    [[nodiscard]] std::string container() const { return store->containerOf(member); }
    [[nodiscard]] std::string identity() const { return store->identityOf(member); }
};

} // namespace setpiece
