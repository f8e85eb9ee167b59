#include "core/scenery/Library.h"

#include "core/storage/archive/PacArchive.h"
#include "core/text/Files.h"

#include <algorithm>

namespace setpiece {
namespace {

class LooseFiles final : public Archive {
public:
    explicit LooseFiles(std::string folder) : m_folder(std::move(folder)) {
        for (const std::string& file : filesIn(m_folder))
            add({std::string(fileNameOf(file))});
    }
    [[nodiscard]] std::string_view layoutExtension() const override { return {}; }
    [[nodiscard]] std::vector<NewFile> edited(std::span<const Edit>) const override { return {}; }

private:
    [[nodiscard]] SharedText unpack(const Member& member) const override {
        return readFile(concat(m_folder, '/', member.name));
    }

    std::string m_folder;
};

std::unique_ptr<Archive> archiveAt(const ArchivePlace& place) {
    if (isFolder(place.path))
        return std::make_unique<LooseFiles>(place.path);
    const std::vector<std::string> folders =
        place.folders.empty() ? std::vector{parentOf(place.path)} : place.folders;
    return readArchive(place.path, [&](const std::string& file) -> std::optional<SharedText> {
        for (const std::string& folder : folders) {
            if (const auto path = pathUnder(folder, fileNameOf(file)); FileStamp::of(path).exists())
                return readFile(path);
        }
        return std::nullopt;
    });
}

} // namespace

void ProblemList::add(const Error& error) {
    const std::scoped_lock lock(m_mutex);
    m_problems.emplace(error.file, error.what());
}

bool ProblemList::attempt(const std::string& file, const std::function<void()>& work) {
    try {
        blamingFile(file, work);
        return true;
    } catch (const Error& error) {
        add(error);
    } catch (const std::bad_alloc&) {
        add(Error::inFile(file, "There is not enough memory."));
    }
    return false;
}

std::vector<Error> ProblemList::sorted() const {
    const std::scoped_lock lock(m_mutex);
    std::vector<Error> errors;
    errors.reserve(m_problems.size());
    for (const auto& [file, message] : m_problems)
        errors.push_back(Error::inFile(file, message));
    return errors;
}

ShelfItem Shelf::find(std::string_view name) const {
    return {this, archive ? archive->find(name) : nullptr};
}

std::vector<ShelfItem> Shelf::withExtension(std::string_view ending) const {
    std::vector<ShelfItem> items;
    for (std::size_t i = 0; archive && i < archive->members().size(); ++i) {
        if (hasExtension(archive->members()[i].name, ending))
            items.push_back({this, &archive->members()[i]});
    }
    return items;
}

Shelf Shelf::inside(const std::string& path, const SharedText& bytes) {
    return {path, readArchive(path, [&](const std::string& file) {
                return file == path ? std::optional(bytes) : std::nullopt;
            })};
}

const Shelf& Library::open(const ArchivePlace& place) {
    std::unique_lock lock(m_slotMutex);
    Slot& slot = m_slots[place.path];
    lock.unlock();
    const std::scoped_lock opening(slot.mutex);
    if (slot.shelf.path.empty()) {
        slot.shelf.path = place.path;
        m_problems.attempt(place.path, [&] { slot.shelf.archive = archiveAt(place); });
    }
    return slot.shelf;
}

const std::vector<const Shelf*>& Library::familyOf(const Shelf& shelf) {
    const std::scoped_lock lock(m_familyMutex);
    std::vector<const Shelf*>& family = m_families[shelf.path];
    if (!family.empty())
        return family;
    family.push_back(&shelf);
    for (std::size_t i = 0; i < family.size(); ++i) {
        const auto* pac = dynamic_cast<const PacArchive*>(family[i]->archive.get());
        for (const std::string_view name : pac ? pac->parents() : std::vector<std::string_view>()) {
            const std::string path = m_stage.find(concat(name, ".pac"));
            if (const Shelf* parent = path.empty() ? nullptr : &open({path});
                parent && std::ranges::count(family, parent) == 0)
                family.push_back(parent);
        }
    }
    return family;
}

ShelfItem Library::find(std::string_view name, const Shelf* first) {
    const auto among = [&](const Shelf& shelf) {
        ShelfItem item = shelf.find(name);
        for (std::size_t i = 1; !item && i < familyOf(shelf).size(); ++i)
            item = familyOf(shelf)[i]->find(name);
        return item;
    };
    ShelfItem item = first ? among(*first) : ShelfItem();
    for (std::size_t i = 0; !item && i < m_places.size(); ++i)
        item = among(open(m_places[i]));
    return item;
}

} // namespace setpiece
