#pragma once

#include "core/scenery/StageFiles.h"
#include "core/storage/archive/Archive.h"
#include "core/text/Error.h"

#include <map>
#include <mutex>
#include <set>

namespace setpiece {

/// What went wrong, gathered from any thread.
class ProblemList {
public:
    void add(const Error& error);
    /// Runs `work`, and lists the Error that it throws under `file`. Returns whether it threw none.
    bool attempt(const std::string& file, const std::function<void()>& work);
    /// By file, and each once.
    [[nodiscard]] std::vector<Error> sorted() const;

private:
    mutable std::mutex m_mutex;
    std::set<std::pair<std::string, std::string>> m_problems;
};

struct ShelfItem;

/// An archive or a folder that has been opened. One that could not be is empty.
struct Shelf {
    std::string path;
    std::unique_ptr<Archive> archive;

    /// Letter case is ignored.
    [[nodiscard]] ShelfItem find(std::string_view name) const;
    [[nodiscard]] std::vector<ShelfItem> withExtension(std::string_view ending) const;
    /// Of a file that is itself an archive, in a wrapper or not. Throws an Error.
    static Shelf inside(const std::string& path, const SharedText& bytes);
};

/// A member of a shelf, or nothing.
struct ShelfItem {
    const Shelf* shelf = nullptr;
    const Archive::Member* member = nullptr;

    explicit operator bool() const { return member != nullptr; }
    [[nodiscard]] std::string path() const { return concat(shelf->path, '/', member->name); }
    /// Throws an Error.
    [[nodiscard]] SharedText read() const { return shelf->archive->read(*member); }
};

/// The archives of a stage, in which files name each other without a folder. Each is opened when it
/// is first searched. It may be used from several threads.
class Library {
public:
    /// `places` are searched in their order.
    Library(const StageFiles& stage, std::vector<ArchivePlace> places, ProblemList& problems)
        : m_stage(stage), m_places(std::move(places)), m_problems(problems) {}

    const Shelf& open(const ArchivePlace& place);
    /// In `first`, then in the archives that it names as its parents, and then in all.
    ShelfItem find(std::string_view name, const Shelf* first = nullptr);
    /// The shelf and all its parents.
    const std::vector<const Shelf*>& familyOf(const Shelf& shelf);

private:
    struct Slot {
        std::mutex mutex;
        Shelf shelf;
    };

    const StageFiles& m_stage;
    std::vector<ArchivePlace> m_places;
    ProblemList& m_problems;
    std::mutex m_slotMutex;
    std::map<std::string, Slot> m_slots;
    std::mutex m_familyMutex;
    std::map<std::string, std::vector<const Shelf*>> m_families;
};

} // namespace setpiece
