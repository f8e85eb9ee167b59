#include "core/versions/FileMerge.h"

#include "core/compare/Matching.h"
#include "core/compare/Projection.h"
#include "core/document/Archives.h"
#include "core/document/Companion.h"
#include "core/formats/GameMedium.h"
#include "core/storage/FolderStore.h"
#include "core/storage/LoosePaths.h"
#include "core/storage/mods/Loading.h"

#include <QDir>

#include <algorithm>
#include <set>

namespace setpiece {

/// One member of the result.
struct FileMerge::Output {
    std::string member;
    /// Empty if it is removed. They point into `owner`, or into the level.
    std::optional<std::vector<std::string_view>> pieces;
    SharedText owner;
    bool isLayer = false;
    /// Ours has these very bytes.
    bool isOurs = false;
    /// Null unless it is a game file.
    const GameMedium* medium = nullptr;
    /// What its companion is to hold.
    std::optional<std::string> whole;

    void hold(const std::optional<SharedText>& bytes) {
        owner = bytes.value_or(SharedText());
        pieces = bytes ? std::optional(std::vector{owner.view}) : std::nullopt;
    }
    [[nodiscard]] Store::Write asWrite() const { return {member, pieces, false}; }
};

namespace {

LevelCopy readBase(const std::string& path, const Preferences& preferences) {
    const Place place = Place::of(path);
    if (path != "-" && !place.member.empty() && place.store->stamp(place.member).size <= 0)
        throw Error::inFile(path, "The base is missing or empty. A merge needs the version that "
                                  "both sides started from, such as the game's own copy.");
    return LevelCopy::read(path, preferences);
}

bool areSameBytes(const std::optional<SharedText>& a, const std::optional<SharedText>& b) {
    return a && b ? a->view == b->view : !a && !b;
}

} // namespace

FileMerge::FileMerge(const std::string& base, const std::string& ours, const std::string& theirs,
                     const Preferences& preferences)
    : m_ours(LevelCopy::read(ours, preferences)),
      m_base(readBase(base, preferencesLike(m_ours.level(), preferences))),
      m_theirs(LevelCopy::read(theirs, preferencesLike(m_ours.level(), preferences))) {
    for (const LevelCopy* other : {&m_base, &m_theirs}) {
        if (other->isWhole() != m_ours.isWhole())
            throw Error::inFile(other->place.path(),
                                concat("This is ", other->isWhole() ? "a whole level" : "one layer",
                                       ", but ", printable(ours),
                                       " is not. Give three files, or three folders or archives."));
    }
}

std::vector<Error> FileMerge::warnings() const {
    std::vector<Error> all;
    for (const LevelCopy* copy : {&m_base, &m_ours, &m_theirs})
        all.insert(all.end(), copy->warnings.begin(), copy->warnings.end());
    return all;
}

MergeResult FileMerge::run(Transaction& edit, MergeOptions options, std::vector<Output>& outputs) {
    options.extent = m_ours.isWhole() ? Extent::WholeLevel : Extent::SharedLayers;
    MergeResult result = blamingFile(m_ours.place.path(), [&] {
        return merge(edit, m_base.level(), m_theirs.level(), options);
    });
    mergeOthers(options, result, outputs);
    return result;
}

MergeResult FileMerge::attempt(MergeOptions options) {
    Transaction edit(m_ours.document->level());
    std::vector<Output> outputs;
    return run(edit, std::move(options), outputs);
}

void FileMerge::mergeOthers(const MergeOptions& options, MergeResult& result,
                            std::vector<Output>& outputs) const {
    // What a folder has beside its layers says nothing of what an archive should have.
    const bool isArchive = archiveOf(m_ours.place) != nullptr;
    if (isArchive != bool(archiveOf(m_base.place)) || isArchive != bool(archiveOf(m_theirs.place)))
        return;
    for (const MemberChange& change : changedMembers(m_base, m_theirs)) {
        const std::string key = folded(change.name);
        const std::optional<SharedText> ours = m_ours.bytesOf(key);
        const std::optional<SharedText> theirs = m_theirs.bytesOf(key);
        if (areSameBytes(ours, theirs))
            continue;
        if (!areSameBytes(ours, m_base.bytesOf(key))) {
            const auto choice = options.choices.find("file " + key);
            result.conflicts.push_back(
                {.key = "file " + key,
                 .layerName = printable(change.name),
                 .subject = "The file",
                 .cause = "Both sides changed it, and it is no layer, so it cannot be merged.",
                 .ours = ours ? "our file" : "deleted",
                 .theirs = theirs ? "their file" : "deleted",
                 .taken = choice == options.choices.end() ? options.prefer : choice->second});
            if (result.conflicts.back().taken == Side::Ours)
                continue;
        }
        outputs.emplace_back(Output{ours ? m_ours.others.at(key).name : change.name}).hold(theirs);
    }
}

FileMerge::Output FileMerge::encode(LayerId id, const std::vector<LayerId>& theirLayers) const {
    const Level& level = m_ours.level();
    const Layer& layer = level.layer(id);
    const Home& home = m_ours.document->home(id);
    Output output{.member = std::string(layer.name()), .isLayer = true};
    output.medium = GameMedium::of(layer);
    output.isOurs = !layer.isModified() && home.place.store;
    if (!output.medium) {
        if (layer.frame->encoding == Encoding::Utf8)
            output.pieces = level.text(id).pieces.views();
        else
            output.hold(SharedText::of(level.snapshot(id).bytes()));
        return output;
    }
    const std::string text = level.text(id).pieces.joined();
    const LayerId theirs = theirLayers[id];
    // A game file that one side has as it is merged is not written anew.
    const Home* source = output.isOurs ? &home : nullptr;
    if (!source && theirs != noLayer && haveOneFormat(layer, m_theirs.level().layer(theirs)) &&
        m_theirs.level().text(theirs).pieces.joined() == text)
        source = &m_theirs.document->home(theirs);
    if (source) {
        output.hold(source->bytes);
        if (!source->version.companion.text().empty())
            output.whole = text;
        return output;
    }
    Exported written =
        output.medium->format.write(level, id, output.medium->options, home.bytes.view);
    if (written.failed())
        throw Error::inFile(layer.origin(),
                            std::ranges::find_if(written.notices, &Notice::isError)->message +
                                " Nothing was merged.");
    output.hold(SharedText::of(std::move(written.bytes)));
    if (!written.isWhole)
        output.whole = text;
    return output;
}

Place FileMerge::placeFor(const std::string& target) const {
    if (target.empty())
        return m_ours.place;
    if (m_ours.isWhole() && archiveOf(m_ours.place)) {
        if (isFolder(target) || isLayerName(target) || target == "-")
            throw Error::inFile(target, "The result is an archive, and needs the name of one.");
        return {ArchiveStore::shared(target)};
    }
    if (m_ours.isWhole()) {
        if (target == "-" || (!isFolder(target) && FileStamp::of(target).exists()))
            throw Error::inFile(target, "The result is a folder, and this is a file.");
        return {std::make_shared<FolderStore>(target)};
    }
    Place place = Place::of(target);
    const GameMedium* medium = GameMedium::of(m_ours.level().layer(0));
    if (place.member.empty())
        throw Error::inFile(target, "The result is one layer, and needs the name of a file.");
    if (isLayerName(target) && gameFormatOf(target) != (medium ? &medium->format : nullptr))
        throw Error::inFile(target, "The result has the format of our side, and this name is of "
                                    "another. Convert it afterwards.");
    return place;
}

MergeResult FileMerge::write(MergeOptions options, const std::string& target,
                             Companions companions) {
    const Place place = placeFor(target);
    std::vector<Output> outputs;
    Transaction edit(m_ours.document->level());
    MergeResult result = run(edit, std::move(options), outputs);
    edit.commit();

    const Level& level = m_ours.level();
    const std::vector<LayerId> theirLayers = pairLayers(level, m_theirs.level());
    for (LayerId id = 0; id < level.layerCount(); ++id) {
        const Layer& layer = level.layer(id);
        const Place& home = m_ours.document->home(id).place;
        if (home.store && m_ours.document->disk(id) != Document::Disk::Same)
            throw Error::inFile(home.path(), "Another program has changed it. Nothing was merged.");
        if (home.store && (!layer.isOpen() || layer.name() != home.member))
            outputs.push_back({.member = home.member, .medium = GameMedium::of(layer)});
        if (layer.isOpen())
            outputs.push_back(encode(id, theirLayers));
    }
    if (!m_ours.isWhole())
        outputs.back().member = place.member;

    const bool hasGameFiles = std::ranges::any_of(outputs, &Output::medium);
    if (hasGameFiles && place.member != "-")
        refuseGameFile(place.store->containerOf(outputs.back().member));
    if (m_ours.isWhole() && !archiveOf(place) &&
        !QDir().mkpath(QString::fromStdString(place.path())))
        throw Error::inFile(place.path(), "Cannot make the folder.");

    // As in saving, a companion has what goes with either the old bytes or the new at any moment.
    const auto updateCompanions = [&](bool isDone) {
        std::map<std::string, Companion> files;
        for (const Output& output : outputs) {
            const Place member{place.store, output.member};
            if (!output.medium || companions == Companions::LeftOut || place.member == "-")
                continue;
            Companion& file = files.try_emplace(Companion::pathFor(member), member).first->second;
            const Fingerprint game(output.owner);
            if (isDone)
                file.keepOnly(member, output.whole ? &game : nullptr);
            else if (output.whole)
                file.add(member, game, output.medium->options, *output.whole);
        }
        for (auto& [path, file] : files)
            file.save();
    };
    updateCompanions(false);
    commit(place, outputs);
    updateCompanions(true);
    return result;
}

void FileMerge::commit(const Place& target, const std::vector<Output>& outputs) const {
    if (m_ours.isWhole() && archiveOf(target)) {
        commitToArchive(target, outputs);
        return;
    }
    const bool isInPlace = target.identity() == m_ours.place.identity() && target.member != "-";
    std::vector<Store::Write> writes;
    std::set<std::string> named;
    for (const Output& output : outputs) {
        named.insert(folded(output.member));
        if (!isInPlace || !output.isOurs)
            writes.push_back(output.asWrite());
    }
    std::vector<SharedText> copied;
    for (const auto& [key, member] : m_ours.others) {
        if (!isInPlace && !named.contains(key) && member.fault.empty())
            writes.push_back(
                {member.name,
                 std::vector{copied.emplace_back(m_ours.place.store->read(member.name)).view}});
    }
    // A file goes only once those that take its objects are there.
    std::ranges::stable_sort(writes, {}, [](const auto& write) { return !write.pieces; });
    target.store->commit(writes);
}

void FileMerge::commitToArchive(const Place& target, const std::vector<Output>& outputs) const {
    const auto ours = archiveOf(m_ours.place);
    const auto theirs = archiveOf(m_theirs.place);
    std::vector<Store::Write> writes;
    for (const Output& output : outputs) {
        if (!output.isOurs)
            writes.push_back(output.asWrite());
    }
    try {
        if (target.identity() != m_ours.place.identity())
            ours->copyTo(target.path(), writes);
        else if (!writes.empty())
            ours->commit(writes);
        return;
    } catch (const Error&) {
        if (!theirs || !archiveOf(m_base.place) || changedMembers(m_base, m_theirs).empty())
            throw;
    }
    // A .pac takes no new member but a layout, and none into a split. Theirs has those already, so
    // the result is made from it.
    std::map<std::string, Output> wanted;
    for (const Store::Member& member : theirs->list())
        wanted[folded(member.name)] = {member.name};
    for (const auto& [key, member] : m_ours.others)
        (wanted[key] = {member.name}).hold(m_ours.bytesOf(key));
    for (const Output& output : outputs)
        wanted[folded(output.member)] = output;
    writes.clear();
    for (const auto& [key, output] : wanted) {
        if (!output.pieces || output.isLayer || !areSameBytes(output.owner, m_theirs.bytesOf(key)))
            writes.push_back(output.asWrite());
    }
    theirs->copyTo(target.path(), writes);
}

} // namespace setpiece
