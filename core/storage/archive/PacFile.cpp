#include "core/storage/archive/PacFile.h"

#include "core/binary/Compression.h"
#include "core/storage/archive/PointerWriter.h"
#include "core/text/Memory.h"
#include "core/text/Parallel.h"

#include <algorithm>

namespace setpiece {
namespace {

constexpr std::uint16_t hasSections = 0x80;
constexpr std::uint16_t usesLz4 = 0x200;
constexpr std::size_t chunksPerThread = 16;

void checkKind(std::string_view file) {
    if (file.size() < 0x20)
        throw Error("The file is cut off: it ends inside its header.");
    const std::string_view version = file.substr(4, 3);
    if (file[7] == 'B')
        throw Error("This archive is big-endian, as on a console. Only those for the PC open.");
    if ((version == "403" || version == "405") && file[7] == 'L')
        return;
    const char* games = version[0] == '2'   ? " (Lost World)"
                        : version[0] == '3' ? " (Forces)"
                        : version == "402"  ? " (Tokyo 2020, Sakura Wars)"
                                            : "";
    throw Error(concat("This is a PACx ", printable(version), " archive", games,
                       ". Only PACx 403 (Frontiers) and 405 (Shadow Generations) open."));
}

SharedText unpackChunks(const ByteReader& bytes, const PackedBody& packed) {
    const ByteReader list(packed.chunkList);
    std::vector<std::pair<std::string_view, std::uint64_t>> chunks;
    std::uint64_t from = 0, to = 0;
    for (std::uint64_t at = 0; at < list.size(); at += 8) {
        chunks.emplace_back(bytes.bytes(from, list.u32(at), "a compressed chunk"), to);
        from += list.u32(at);
        to += list.u32(at + 4);
    }
    if (to != packed.unpackedSize)
        failToUnpack();
    const std::shared_ptr<void> memory = allocateLarge(to + 1);
    char* body = static_cast<char*>(memory.get());
    inParallel(chunks.size(), chunksPerThread, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i)
            unpackLz4(chunks[i].first, {body + chunks[i].second, list.u32(8 * i + 4)});
    });
    return {memory, {body, to}};
}

std::string packChunks(std::string_view body, std::string& chunkList) {
    constexpr std::uint64_t size = PackedBody::chunkSize;
    std::vector<std::string> chunks(alignUp(body.size(), size) / size);
    inParallel(chunks.size(), chunksPerThread, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i)
            chunks[i] = packLz4(body.substr(i * size, size));
    });
    std::string packed;
    for (std::size_t i = 0; i < chunks.size(); ++i) {
        packed += chunks[i];
        appendInteger(chunkList, chunks[i].size(), 4);
        appendInteger(chunkList, body.substr(i * size, size).size(), 4);
    }
    return packed;
}

/// All that comes before the packed bodies.
std::string frontOf(const PacFile& pac, const PackedBody& root) {
    PointerWriter out(pac.header);
    putInteger(out.bytes, 0x10, root.position, 4);
    putInteger(out.bytes, 0x14, root.packedSize, 4);
    putInteger(out.bytes, 0x18, root.unpackedSize, 4);
    if (pac.header.size() < 0x30)
        return out.bytes;
    if (!pac.parents.empty()) {
        appendInteger(out.bytes, pac.parents.size(), 8);
        appendInteger(out.bytes, 0, 8);
        out.pointHere(0x38);
        for (const std::string_view parent : pac.parents) {
            out.pointToString(out.bytes.size(), parent);
            appendInteger(out.bytes, 0, 8);
        }
    }
    out.endSection(0x20, 8);
    if (pac.root.hasChunks) {
        appendInteger(out.bytes, root.chunkCount, 4);
        out.bytes += root.chunkList;
    }
    out.endSection(0x24, 8);
    out.appendStrings();
    out.endSection(0x28, pac.stringAlignment);
    out.appendPointerTable();
    out.endSection(0x2C, 8);
    out.align(16);
    return std::move(out.bytes);
}

template <class Named>
Named& sortedIn(std::vector<Named>& items, std::string Named::*key, std::string_view name) {
    const auto after = std::ranges::find_if(
        items, [&](const Named& item) { return sortsBefore(name, item.*key); });
    return *items.insert(after, Named{std::string(name)});
}

PacBody::Entry& addLayout(PacFile& pac, std::string_view name) {
    constexpr std::string_view typeName = "ResObjectWorld";
    const std::string_view stem = name.substr(0, name.find('.'));
    if (stem.empty() || name.substr(stem.size()) != ".gedit")
        throw Error(concat("A .pac cannot take a layer called ", mention(name),
                           ": the name must end in .gedit, and have no other dot."));
    auto& types = pac.root.types;
    const auto found = std::ranges::find(types, typeName, &PacBody::Type::name);
    auto& type = found != types.end() ? *found : sortedIn(types, &PacBody::Type::name, typeName);
    if (std::ranges::count(type.entries, stem, &PacBody::Entry::stem) > 0)
        throw Error(concat("Another member of the archive has the stem ", mention(stem), '.'));
    PacBody::Entry& entry = sortedIn(type.entries, &PacBody::Entry::stem, stem);
    entry.extension = "gedit";
    entry.record.resize(PacBody::entrySize);
    // Others draw ids at random. This one makes the same save give the same bytes.
    putInteger(entry.record, 0, checksumOf(name) | 1U, 4);
    putInteger(entry.record, 0x28, pac.header.starts_with("PACx405") ? 0xFFFF'0006 : 2, 4);
    return entry;
}

} // namespace

PacFile PacFile::read(const SharedText& file) {
    checkKind(file.view);
    const ByteReader in(file.view);
    PackedBody packed{in.u32(0x10), in.u32(0x14), in.u32(0x18)};
    if (std::uint64_t{packed.position} + packed.packedSize > in.size() && in.u32(0xC) > in.size())
        throw Error(
            concat("The file is cut off: it has ", in.size(), " of its ", in.u32(0xC), " bytes."));
    PacFile pac;
    pac.file = file;
    pac.storesRoot = packed.isStored();
    pac.root.hasChunks = (in.u16(0x1E) & usesLz4) != 0;
    const bool isLong = pac.root.hasChunks || (in.u16(0x1C) & hasSections) != 0;
    pac.header = in.bytes(0, isLong ? 0x30 : 0x20, "the header");
    if (isLong && in.u32(0x20) > 0) {
        const std::uint64_t count = in.u64(0x30);
        in.require(in.u64(0x38), 8, "the list of parents", count);
        for (std::uint64_t i = 0, size = 0; i < count; ++i) {
            size += pac.parents.emplace_back(in.string(in.u64(in.u64(0x38) + 8 * i))).size();
            in.require(0, size / 2, "the list of parents");
        }
    }
    if (pac.root.hasChunks && !packed.isStored()) {
        const std::uint64_t table = std::uint64_t{0x30} + in.u32(0x20);
        packed.chunkCount = in.u32(table);
        packed.chunkList = in.bytes(table + 4, packed.chunkListSize(), "the list of chunks");
    }
    pac.rootBytes = pac.unpack(packed);
    pac.root = PacBody::read(pac.rootBytes.view, pac.root.hasChunks);
    const std::uint32_t stringSizes =
        ByteReader(pac.root.header).u32(0x1C) | (isLong ? in.u32(0x28) : 0);
    pac.stringAlignment = stringSizes % 8 == 0 ? 8 : 4;
    return pac;
}

PacFile PacFile::empty(std::string_view version) {
    PacFile pac;
    pac.header = concat("PACx", version, "L\1");
    pac.header.resize(0x30);
    putInteger(pac.header, 0x1C, hasSections | 1U, 2);
    putInteger(pac.header, 0x1E, usesLz4 | 8U, 2);
    pac.root.header = version == "405" ? std::string(4, '\0') + "405L\1" : "PACx402L\1";
    pac.root.header.resize(PacBody::headerSize);
    putInteger(pac.root.header, 0x28, 9, 2);
    putInteger(pac.root.header, 0x2A, 8, 2);
    return pac;
}

SharedText PacFile::unpack(const PackedBody& packed) const {
    const ByteReader bytes(
        ByteReader(file.view).bytes(packed.position, packed.packedSize, "a compressed part"));
    if (packed.isStored())
        return {file.owner, bytes.view()};
    checkUnpackedSize(packed.unpackedSize);
    // Neither method gains more than this.
    if (packed.unpackedSize / 1032 > packed.packedSize)
        failToUnpack();
    if (root.hasChunks)
        return unpackChunks(bytes, packed);
    std::string body(packed.unpackedSize, '\0');
    unpackDeflate(bytes.view(), body);
    return SharedText::of(std::move(body));
}

std::string PacFile::write() const {
    PacBody placed = root;
    std::string body = placed.write(stringAlignment);
    PackedBody packed{0, 0, static_cast<std::uint32_t>(body.size()), 1};
    packed.packedSize = packed.unpackedSize;
    packed.chunkList.resize(packed.chunkListSize());

    // The root says where the splits are, and that follows from the size of its own chunk list.
    std::string out = frontOf(*this, packed);
    for (PacBody::Split& split : placed.splits) {
        const std::string_view bytes =
            file.view.substr(std::min<std::size_t>(split.packed.position, file.view.size()),
                             split.packed.packedSize);
        split.packed.position = static_cast<std::uint32_t>(out.size());
        out += bytes;
        out.resize(alignUp(out.size(), 16));
        checkUnpackedSize(out.size() / 2);
    }
    if (!placed.splits.empty())
        body = placed.write(stringAlignment);

    if (!storesRoot) {
        std::string chunkList;
        std::string small = root.hasChunks ? packChunks(body, chunkList) : packDeflate(body);
        if (small.size() != body.size()) {
            body = std::move(small);
            packed.chunkCount = static_cast<std::uint32_t>(chunkList.size() / 8);
            packed.chunkList = std::move(chunkList);
        }
    }
    packed.position = static_cast<std::uint32_t>(out.size());
    packed.packedSize = static_cast<std::uint32_t>(body.size());
    const std::string front = frontOf(*this, packed);
    std::ranges::copy(front, out.begin());
    out += body;
    out.resize(alignUp(out.size(), 16));
    putInteger(out, 0xC, out.size(), 4);
    return out;
}

void PacFile::put(std::string_view name, std::string_view data) {
    PacBody::Entry* entry = nullptr;
    for (PacBody::Type& type : root.types) {
        const auto found = std::ranges::find(type.entries, name, &PacBody::Entry::name);
        if (!entry && found != type.entries.end())
            entry = &*found;
    }
    if (!entry)
        entry = &addLayout(*this, name);
    if (entry->isStandIn())
        throw Error(concat(mention(name), " is in a split, and splits are never rewritten."));
    entry->data = data;
    putInteger(entry->record, 4, data.size(), 4);
}

void PacFile::remove(std::string_view name) {
    for (auto type = root.types.begin(); type != root.types.end(); ++type) {
        const auto found = std::ranges::find(type->entries, name, &PacBody::Entry::name);
        if (found == type->entries.end())
            continue;
        if (found->isStandIn())
            throw Error(concat(mention(name), " is in a split, and splits are never rewritten."));
        type->entries.erase(found);
        if (type->entries.empty())
            root.types.erase(type);
        return;
    }
}

} // namespace setpiece
