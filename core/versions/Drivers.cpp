#include "core/versions/Drivers.h"

#include "core/binary/Wrappers.h"
#include "core/compare/Wording.h"
#include "core/document/Companion.h"
#include "core/storage/archive/ArFiles.h"
#include "core/versions/Git.h"

#include <QProcessEnvironment>

#include <algorithm>
#include <set>

namespace setpiece {
namespace {

std::optional<ArList> listIn(const SharedText& file) {
    const SharedText bytes = unwrapped(file);
    return bytes.view.starts_with(ArList::magic) ? std::optional(ArList::read(bytes.view))
                                                 : std::nullopt;
}

/// The size that a split will have once git has merged it too. Git names the other commit only
/// during `git merge`.
std::optional<std::uint32_t> mergedSizeOf(const std::string& split, const MergeOptions& options) {
    const QStringList heads = QProcessEnvironment::systemEnvironment().keys().filter("GITHEAD_");
    if (heads.size() != 1)
        return std::nullopt;
    const std::string name(fileNameOf(split));
    const std::string folder = concat("./", split.substr(0, split.size() - name.size()));
    const std::string theirs = heads[0].section('_', 1).toStdString();
    const auto isIt = [&](const std::string& file) { return file == name; };
    try {
        const Checkout base(
            folder, runGit(folder, {"merge-base", "HEAD", theirs}).substr(0, theirs.size()), isIt);
        const Checkout ours(folder, "HEAD", isIt);
        const Checkout other(folder, theirs, isIt);
        FileMerge(base.pathOf(name), ours.pathOf(name), other.pathOf(name), {})
            .write(options, {}, FileMerge::Companions::LeftOut);
        return static_cast<std::uint32_t>(FileStamp::of(ours.pathOf(name)).size);
    } catch (const Error&) {
        return std::nullopt;
    }
}

ArList mergeArLists(const ArList& base, ArList ours, const ArList& theirs,
                    const std::string& inRepository, const MergeOptions& options) {
    const std::size_t count = base.splitSizes.size();
    if (ours.splitSizes.size() != count || theirs.splitSizes.size() != count)
        throw Error("The archive has been split anew, so its files cannot be merged one by one. "
                    "Open it in Setpiece, which settles it as a whole.");
    const std::optional<ArPath> name = ArPath::of(inRepository);
    for (std::size_t i = 0; i < count; ++i) {
        std::uint32_t& size = ours.splitSizes[i];
        const bool bothResized =
            size != base.splitSizes[i] && theirs.splitSizes[i] != base.splitSizes[i];
        const auto exact =
            bothResized && name ? mergedSizeOf(name->splitNumbered(i), options) : std::nullopt;
        size = exact.value_or(size + theirs.splitSizes[i] - base.splitSizes[i]);
    }
    const std::set<std::string> old(base.names.begin(), base.names.end());
    const std::set<std::string> own(ours.names.begin(), ours.names.end());
    const std::set<std::string> other(theirs.names.begin(), theirs.names.end());
    std::erase_if(ours.names,
                  [&](const auto& it) { return old.contains(it) && !other.contains(it); });
    std::ranges::copy_if(theirs.names, std::back_inserter(ours.names),
                         [&](const auto& it) { return !old.contains(it) && !own.contains(it); });
    return ours;
}

using Entries = std::map<std::string, Companion::Entry>;

Entries latestEntriesIn(const std::string& path) {
    Entries entries;
    if (FileStamp::of(path).size != 0) {
        for (const Companion::Entry& entry : Companion::readEntries(path))
            entries[entry.member] = entry;
    }
    return entries;
}

Level levelOfEntry(const Companion::Entry& entry) {
    Level level;
    level.addLayers({{Layer{.draftName = entry.member}, LayerFile::read(entry.text)}});
    return level;
}

/// A merged entry goes with no game bytes in particular. Reading holds it against those it finds.
MergeResult mergeCompanions(const MergePaths& paths, MergeOptions options,
                            const std::string& target) {
    options.extent = Extent::SharedLayers;
    const Entries base = latestEntriesIn(paths.base);
    Entries ours = latestEntriesIn(paths.ours);
    const Entries theirs = latestEntriesIn(paths.theirs);
    const auto areSame = [](const Entries& a, const Entries& b, const std::string& member) {
        return a.contains(member) == b.contains(member) &&
               (!a.contains(member) || a.at(member).text.view == b.at(member).text.view);
    };
    std::set<std::string> members;
    for (const Entries* side : {&base, &theirs}) {
        for (const auto& [member, entry] : *side)
            members.insert(member);
    }
    MergeResult result;
    for (const std::string& member : members) {
        if (areSame(base, theirs, member) || areSame(ours, theirs, member))
            continue;
        const bool isOnlyTheirs = areSame(base, ours, member);
        if (!isOnlyTheirs && base.contains(member) && ours.contains(member) &&
            theirs.contains(member) && ours[member].readWith == theirs.at(member).readWith) {
            Level level = levelOfEntry(ours[member]);
            Transaction edit(level);
            std::ranges::move(
                merge(edit, levelOfEntry(base.at(member)), levelOfEntry(theirs.at(member)), options)
                    .conflicts,
                std::back_inserter(result.conflicts));
            edit.commit();
            ours[member].text = SharedText::of(level.text(0).pieces.joined());
            ours[member].game = {};
            continue;
        }
        if (!isOnlyTheirs)
            result.conflicts.push_back(
                {.layerName = printable(member),
                 .subject = "The companion",
                 .cause = "It cannot be merged without its game file. Open that in Setpiece, which "
                          "settles the two together.",
                 .ours = "our companion",
                 .theirs = "their companion",
                 .taken = options.prefer});
        if (!isOnlyTheirs && options.prefer == Side::Ours)
            continue;
        ours.erase(member);
        if (theirs.contains(member))
            ours[member] = theirs.at(member);
    }
    std::vector<Companion::Entry> entries;
    for (const auto& [member, entry] : ours)
        entries.push_back(entry);
    Companion::writeEntries(target, entries);
    return result;
}

/// A file as a level, without the splits and the companion that may lie beside it.
class LoneFile {
public:
    explicit LoneFile(const std::string& path, const Preferences& preferences = {}) {
        // Git's name for a file that is not there is /dev/null, or on Windows nul.
        if (FileStamp::of(path).size <= 0)
            return;
        const SharedText bytes = readFile(path);
        if (const std::optional<ArList> list = listIn(bytes)) {
            for (std::size_t i = 0; i < list->splitSizes.size(); ++i)
                lines += concat("split ", i, ": ", counted(list->splitSizes[i], "byte"), '\n');
            for (const std::string& name : list->names)
                lines += printable(name) + '\n';
        } else if (Companion::recognises(bytes.view)) {
            std::vector<std::pair<Layer, LayerFile>> files;
            for (const auto& [member, entry] : latestEntriesIn(path))
                files.emplace_back(Layer{.draftName = member}, LayerFile::read(entry.text));
            copy.document->level().addLayers(std::move(files));
        } else {
            const std::string name = isLayerName(path) ? std::string(fileNameOf(path)) : "file";
            const std::string alone = m_folder.filePath(QString::fromStdString(name)).toStdString();
            replaceFile(alone, bytes.view);
            copy = LevelCopy::read(alone, preferences);
        }
    }

    LevelCopy copy{{nullptr, "none"}};
    /// Of the list of an archive.
    std::string lines;

private:
    QTemporaryDir m_folder;
};

} // namespace

std::optional<MergeResult> mergeSideFile(const MergePaths& paths, const MergeOptions& options,
                                         const std::string& target) {
    // Under its own name, a list stands for its whole archive.
    if (paths.ours == "-" || isFolder(paths.ours) || isLayerName(paths.ours) ||
        ArPath::of(paths.ours) || FileStamp::of(paths.ours).size <= 0)
        return std::nullopt;
    const SharedText ours = readFile(paths.ours);
    if (Companion::recognises(ours.view))
        return mergeCompanions(paths, options, target);
    const auto listAt = [](const std::string& path) {
        return blamingFile(path, [&] { return ArList::read(unwrapped(readFile(path)).view); });
    };
    if (!blamingFile(paths.ours, [&] { return listIn(ours); }))
        return std::nullopt;
    replaceFile(target, mergeArLists(listAt(paths.base), listAt(paths.ours), listAt(paths.theirs),
                                     paths.inRepository, options)
                            .write());
    return MergeResult();
}

std::string describeChange(const std::string& before, const std::string& after) {
    try {
        const LoneFile is(after);
        const LoneFile was(before, preferencesLike(is.copy.level()));
        if (!is.lines.empty() || !was.lines.empty())
            return "The list of the archive's files changed.\n";
        const bool isOneLayer = is.copy.level().layerCount() == 1 &&
                                was.copy.level().layerCount() == 1 && !is.copy.isWhole();
        const Comparison comparison(was.copy.sharedLevel(), is.copy.level(),
                                    isOneLayer ? Extent::SharedLayers : Extent::WholeLevel);
        const std::string summary =
            summaryOf(comparison, is.copy.level()) + summaryOf(changedMembers(was.copy, is.copy));
        return summary.empty() ? "No value changed: only comments, order or layout did.\n"
                               : summary;
    } catch (const Error& error) {
        return concat("One side cannot be read as a level. ", printable(error.what()), '\n');
    }
}

std::string describeFile(const std::string& path) {
    const auto checksumOf = [](const SharedText& bytes) {
        return concat(counted(bytes.view.size(), "byte"), ", SHA-256 ", Fingerprint(bytes).text());
    };
    try {
        const LoneFile file(path);
        const Level& level = file.copy.level();
        std::string text =
            file.lines + listingOf(level, file.copy.isWhole() || level.layerCount() > 1
                                              ? Extent::WholeLevel
                                              : Extent::SharedLayers);
        for (const auto& [key, member] : file.copy.others)
            text += concat(printable(member.name), ": ",
                           checksumOf(file.copy.bytesOf(key).value_or(SharedText())), '\n');
        return text;
    } catch (const Error& error) {
        return concat("It cannot be read as a level. ", printable(error.what()), '\n',
                      checksumOf(readFile(path)), '\n');
    }
}

} // namespace setpiece
