#include "core/storage/ArchiveStore.h"

#include "core/storage/archive/ArFiles.h"
#include "core/storage/archive/ArchiveEdits.h"
#include "core/storage/archive/ArchiveFiles.h"
#include "core/storage/mods/Loading.h"

#include <QFileInfo>
#include <QLockFile>

namespace setpiece {
namespace {

constexpr int attempts = 4;

/// One archive as it was read, or why it could not be.
struct Reading {
    ArchiveFiles files;
    std::unique_ptr<Archive> archive;
    std::optional<Error> failure;

    Reading(const std::string& path, const std::string& container) : files(container) {
        try {
            archive = readArchive(path, files.source());
        } catch (const Error& error) {
            failure = error;
        }
    }

    [[nodiscard]] const Archive& opened() const {
        if (failure)
            throw Error(*failure);
        return *archive;
    }
};

std::string containerFor(const std::string& path) {
    const std::optional<ArPath> name = ArPath::of(path);
    if (!name || (!name->split && !name->isList && FileStamp::of(path).exists()))
        return path;
    const std::string folder = path.substr(0, path.size() - fileNameOf(path).size());
    const std::string first = pathUnder(folder, fileNameOf(name->splitNumbered(0)));
    const std::string unsplit = pathUnder(folder, fileNameOf(name->unsplit));
    const bool isUnsplit =
        !name->split && FileStamp::of(unsplit).exists() && !FileStamp::of(first).exists();
    return isUnsplit ? unsplit : first;
}

/// Runs `save` until no other program gets in between. Others of our own wait their turn.
void saveAlone(const std::string& container, const std::function<bool()>& save) {
    refuseGameFile(container);
    QLockFile lock(QString::fromStdString(canonicalPath(container) + ".setpiece-lock"));
    // A lock whose owner lives cannot be taken, however old. This is for one that a kill left
    // empty.
    lock.setStaleLockTime(2'000);
    if (!lock.tryLock(20'000) && lock.error() == QLockFile::LockFailedError)
        throw Error::inFile(container, "Another program is saving this archive. Try again.");
    for (int attempt = 0; attempt < attempts; ++attempt) {
        if (blamingFile(container, save))
            return;
    }
    throw Error::inFile(container, "Another program keeps changing this archive. Try again.");
}

} // namespace

struct ArchiveStore::Snapshot {
    Reading own;
    std::string basePath;
    std::optional<Reading> base;

    Snapshot(const std::string& path, const std::string& container)
        : own(path, container), basePath(baseOfAppend(container)) {
        if (!basePath.empty())
            base.emplace(basePath, basePath);
    }

    [[nodiscard]] bool isCurrent() const {
        return own.files.isCurrent() && (!base || base->files.isCurrent());
    }
    [[nodiscard]] const Archive* under() const { return base ? base->archive.get() : nullptr; }
    /// The member is null if there is none of that name.
    [[nodiscard]] std::pair<const Archive*, const Archive::Member*>
    find(std::string_view name) const {
        const Archive* holder = own.opened().find(name) || !under() ? own.archive.get() : under();
        return {holder, holder->find(name)};
    }
};

ArchiveStore::ArchiveStore(const std::string& path)
    : Store(path), m_container(containerFor(path)) {}

bool ArchiveStore::isArchive(const std::string& path) {
    const QFileInfo info(QString::fromStdString(path));
    if (path == "-" || (info.exists() && !info.isFile()))
        return false;
    if (hasExtension(path, ".pac") || ArPath::of(path))
        return true;
    QFile file(info.filePath());
    return file.open(QFile::ReadOnly | QFile::Unbuffered) &&
           startsAsArchive(file.read(8).toStdString());
}

std::shared_ptr<ArchiveStore> ArchiveStore::shared(const std::string& path) {
    static std::mutex mutex;
    static std::map<std::string, std::weak_ptr<ArchiveStore>> stores;
    const std::scoped_lock lock(mutex);
    std::erase_if(stores, [](const auto& entry) { return entry.second.expired(); });
    std::shared_ptr<ArchiveStore> store = stores[path].lock();
    if (!store)
        stores[path] = store = std::make_shared<ArchiveStore>(path);
    return store;
}

std::shared_ptr<const ArchiveStore::Snapshot> ArchiveStore::snapshot() const {
    const std::scoped_lock lock(m_mutex);
    for (int attempt = 0; attempt < attempts && !(m_snapshot && m_snapshot->isCurrent()); ++attempt)
        m_snapshot = std::make_shared<const Snapshot>(path(), m_container);
    return m_snapshot;
}

std::string ArchiveStore::identityOf(std::string_view member) const {
    return concat(canonicalPath(m_container), member.empty() ? "" : "/", folded(member));
}

std::vector<std::string> ArchiveStore::filesOf(std::string_view) const {
    const auto now = snapshot();
    std::vector<std::string> paths = now->own.files.paths();
    if (paths.empty())
        paths.push_back(m_container);
    if (now->base)
        std::ranges::copy(now->base->files.paths(), std::back_inserter(paths));
    return paths;
}

std::vector<Store::Member> ArchiveStore::list() const {
    const auto now = snapshot();
    std::vector<Member> members;
    for (const Archive* archive : {&now->own.opened(), now->under()}) {
        for (std::size_t i = 0; archive && i < archive->members().size(); ++i) {
            const Archive::Member& member = archive->members()[i];
            if (now->find(member.name).first == archive)
                members.push_back(
                    {QString::fromStdString(member.name).toStdString(), member.fault});
        }
    }
    std::ranges::stable_sort(members, {}, &Member::name);
    return members;
}

SharedText ArchiveStore::read(std::string_view member) const {
    const auto now = snapshot();
    const auto found = now->find(member);
    if (!found.second)
        throw Error::inFile(pathOf(member), "The archive has no such member.");
    return blamingFile(pathOf(member), [&] { return found.first->read(*found.second); });
}

FileStamp ArchiveStore::stamp(std::string_view member) const {
    const auto now = snapshot();
    const Archive::Member* found = now->own.failure ? nullptr : now->find(member).second;
    if (found && found->bytes) {
        const std::string_view bytes = found->bytes->view;
        return {std::ssize(bytes), static_cast<std::int64_t>(std::hash<std::string_view>()(bytes))};
    }
    // An archive that cannot be read may still hold the member.
    const std::vector<std::string> files = now->own.files.paths();
    return (found || now->own.failure) && !files.empty() ? FileStamp::of(files[0]) : FileStamp();
}

void ArchiveStore::commit(std::span<const Write> writes) {
    saveAlone(m_container, [&] {
        // Not the cached one: a stamp can miss a change that came in the same tick of the clock.
        Snapshot now(path(), m_container);
        const ArchiveEdits edits(now.own.opened(), now.under(), writes);
        return now.own.files.replace(edits.files(), [&](const FileSource& staged) {
            edits.checkResult(*readArchive(path(), staged));
        });
    });
    const std::scoped_lock lock(m_mutex);
    m_snapshot.reset();
}

void ArchiveStore::copyTo(const std::string& target, std::span<const Write> writes) const {
    const auto now = snapshot();
    const ArchiveEdits edits = blamingFile(
        m_container, [&] { return ArchiveEdits(now->own.opened(), now->under(), writes); });
    std::map<std::string, std::string> contents;
    for (const auto& [file, bytes] : now->own.files.contents())
        contents[file] = bytes.view;
    for (NewFile& file : edits.files())
        contents[file.path] = std::move(file.bytes);

    const std::optional<ArPath> name = ArPath::of(target);
    if (!name && contents.size() > 1)
        throw Error::inFile(target, "The archive has several files, so the name of its copy must "
                                    "end in .ar.00, .ar or .arl.");
    std::vector<NewFile> files;
    for (auto& [file, bytes] : contents) {
        const std::optional<ArPath> part = ArPath::of(file);
        files.push_back({!name || !part ? target
                         : part->isList ? name->list()
                         : part->split  ? name->splitNumbered(*part->split)
                                        : name->unsplit,
                         std::move(bytes)});
    }
    const std::string container = containerFor(files[0].path);
    saveAlone(container, [&] {
        return ArchiveFiles(container).replace(files, [&](const FileSource& staged) {
            edits.checkResult(*readArchive(files[0].path, staged));
        });
    });
}

std::string_view ArchiveStore::layoutExtension() const {
    return snapshot()->own.opened().layoutExtension();
}

std::vector<std::string> ArchiveStore::notices() const {
    const auto now = snapshot();
    std::vector<std::string> notices = now->own.opened().notices();
    if (now->base && now->base->failure)
        notices.push_back(concat("This append is shown alone, since ", printable(now->basePath),
                                 " cannot be read. ", now->base->failure->what()));
    return notices;
}

std::string ArchiveStore::base() const {
    const auto now = snapshot();
    return now->under() ? now->basePath : std::string();
}

} // namespace setpiece
