#include "core/storage/archive/PacBody.h"

#include "core/binary/Compression.h"
#include "core/storage/archive/Archive.h"
#include "core/storage/archive/PointerWriter.h"

#include <algorithm>

namespace setpiece {
namespace {

std::string_view shortString(const ByteReader& body, std::uint64_t at) {
    const std::string_view text = body.string(at);
    if (text.size() > maxNameLength)
        throw Error("The file is damaged: a name in it has no end.");
    return text;
}

PacBody::Entry readEntry(const ByteReader& body, NamedPointer leaf) {
    PacBody::Entry entry{std::move(leaf.name)};
    entry.record = body.bytes(leaf.target, PacBody::entrySize, "a member's entry");
    if (const std::uint64_t extension = body.u64(leaf.target + 0x20))
        entry.extension = shortString(body, extension);
    if (const std::uint64_t data = body.u64(leaf.target + 0x10);
        !entry.isStandIn() && data != 0 && data <= body.size())
        entry.data = body.view().substr(data, entry.size());
    return entry;
}

/// An entry that claims more bytes than there are keeps those up to the next member.
void trimDamagedEntries(PacBody& body) {
    std::vector<const char*> starts;
    for (const PacBody::Type& type : body.types) {
        for (const PacBody::Entry& entry : type.entries)
            starts.push_back(entry.data.data());
    }
    std::ranges::sort(starts);
    for (PacBody::Type& type : body.types) {
        for (PacBody::Entry& entry : type.entries) {
            const auto next = std::ranges::upper_bound(starts, entry.data.data());
            if (!entry.data.empty() && entry.data.size() < entry.size() && next != starts.end())
                entry.data = {entry.data.data(), *next};
        }
    }
}

std::vector<PacBody::Split> readSplits(const ByteReader& body, bool hasChunks) {
    if (body.u32(0x14) == 0)
        return {};
    const std::uint64_t table = PacBody::headerSize + body.u32(0x10);
    const std::uint64_t count = body.u64(table);
    const std::uint64_t first = body.u64(table + 8);
    const std::uint64_t recordSize = hasChunks ? 32 : 24;
    body.require(first, recordSize, "the list of splits", count);
    std::vector<PacBody::Split> splits;
    std::uint64_t listed = 0;
    for (std::uint64_t at = first; splits.size() < count; at += recordSize) {
        PacBody::Split& split = splits.emplace_back();
        if (const std::uint64_t name = body.u64(at))
            split.name = shortString(body, name);
        split.packed = {body.u32(at + 0x10), body.u32(at + 8), body.u32(at + 0xC),
                        body.u32(at + 0x14)};
        if (!hasChunks)
            continue;
        listed += split.packed.chunkListSize();
        body.require(0, listed, "the list of splits");
        split.packed.chunkList =
            body.bytes(body.u64(at + 0x18), split.packed.chunkListSize(), "the list of splits");
    }
    return splits;
}

struct PlacedTree {
    NameTree tree;
    std::uint64_t at;

    [[nodiscard]] std::uint64_t nodeAt(std::int64_t node) const {
        return at + treeHeaderSize + static_cast<std::uint64_t>(node) * treeNodeSize;
    }
};

template <class Named>
PlacedTree appendTree(PointerWriter& out, const std::vector<Named>& items,
                      std::string Named::*name) {
    std::vector<std::string_view> names;
    names.reserve(items.size());
    for (const Named& item : items)
        names.emplace_back(item.*name);
    PlacedTree placed{NameTree::of(names), out.bytes.size()};
    out.bytes.resize(placed.nodeAt(std::ssize(placed.tree.nodes)));
    putInteger(out.bytes, placed.at, placed.tree.nodes.size(), 4);
    putInteger(out.bytes, placed.at + 4, placed.tree.leaves.size(), 4);
    out.point(placed.at + 8, placed.nodeAt(0));
    for (std::uint32_t number = 0; const NameTree::Node& node : placed.tree.nodes) {
        const std::uint64_t at = placed.nodeAt(number);
        if (!node.label.empty())
            out.pointToString(at, node.label);
        putInteger(out.bytes, at + 0x18, static_cast<std::uint32_t>(node.parent), 4);
        putInteger(out.bytes, at + 0x1C, number++, 4);
        putInteger(out.bytes, at + 0x20, static_cast<std::uint32_t>(node.leaf), 4);
        putInteger(out.bytes, at + 0x24, node.children.size(), 2);
        putInteger(out.bytes, at + 0x26, node.leaf >= 0 ? 1 : 0, 1);
        putInteger(out.bytes, at + 0x27, node.prefixLength, 1);
    }
    return placed;
}

void appendNodeLists(PointerWriter& out, const std::vector<PlacedTree>& trees) {
    for (const PlacedTree& placed : trees) {
        out.pointHere(placed.at + 16);
        for (const NameTree::Leaf& leaf : placed.tree.leaves)
            appendInteger(out.bytes, static_cast<std::uint32_t>(leaf.node), 4);
        out.align(8);
    }
    for (const PlacedTree& placed : trees) {
        for (std::int64_t number = 0; const NameTree::Node& node : placed.tree.nodes) {
            if (!node.children.empty())
                out.pointHere(placed.nodeAt(number) + 0x10);
            for (const std::int32_t child : node.children)
                appendInteger(out.bytes, static_cast<std::uint32_t>(child), 4);
            out.align(8);
            ++number;
        }
    }
}

void appendSplits(PointerWriter& out, const PacBody& body) {
    if (body.splits.empty())
        return;
    appendInteger(out.bytes, body.splits.size(), 8);
    appendInteger(out.bytes, 0, 8);
    out.pointHere(out.bytes.size() - 8);
    std::uint64_t record = out.bytes.size();
    const std::uint64_t recordSize = body.hasChunks ? 32 : 24;
    out.bytes.resize(record + body.splits.size() * recordSize);
    for (const auto& [name, packed] : body.splits) {
        if (name)
            out.pointToString(record, *name);
        putInteger(out.bytes, record + 8, packed.packedSize, 4);
        putInteger(out.bytes, record + 0xC, packed.unpackedSize, 4);
        putInteger(out.bytes, record + 0x10, packed.position, 4);
        putInteger(out.bytes, record + 0x14, packed.chunkCount, 4);
        if (body.hasChunks)
            out.pointHere(record + 0x18);
        out.bytes += packed.chunkList;
        record += recordSize;
    }
}

} // namespace

std::string PacBody::Entry::name() const {
    return extension.empty() ? stem : concat(stem, '.', extension);
}

PacBody PacBody::read(std::string_view bytes, bool hasChunks) {
    const ByteReader in(bytes);
    PacBody body{std::string(in.bytes(0, headerSize, "the list of members"))};
    body.hasChunks = hasChunks;
    std::uint64_t nodes = 0, members = 0, dataSize = 0;
    for (NamedPointer& type : readNameTree(in, headerSize)) {
        // Trees and data that are pointed to many times over would multiply the work.
        nodes += in.u32(type.target);
        in.require(0, treeNodeSize, "a list of names", nodes);
        checkMemberCount(members += in.u32(type.target + 4));
        auto& entries = body.types.emplace_back(Type{std::move(type.name)}).entries;
        for (NamedPointer& leaf : readNameTree(in, type.target))
            dataSize += entries.emplace_back(readEntry(in, std::move(leaf))).data.size();
    }
    checkUnpackedSize(dataSize);
    trimDamagedEntries(body);
    body.splits = readSplits(in, hasChunks);
    return body;
}

std::string PacBody::write(std::uint64_t stringAlignment) const {
    PointerWriter out(header);
    std::vector<PlacedTree> trees{appendTree(out, types, &Type::name)};
    trees.reserve(types.size() + 1);
    std::vector<std::pair<std::uint64_t, const Entry*>> entries;
    std::uint64_t dataSize = 0;
    for (const NameTree::Leaf& typeLeaf : trees[0].tree.leaves) {
        out.pointHere(trees[0].nodeAt(typeLeaf.node) + 8);
        const std::vector<Entry>& ofType = types[typeLeaf.name].entries;
        const PlacedTree& stems = trees.emplace_back(appendTree(out, ofType, &Entry::stem));
        for (const NameTree::Leaf& leaf : stems.tree.leaves) {
            entries.emplace_back(stems.nodeAt(leaf.node) + 8, &ofType[leaf.name]);
            dataSize += ofType[leaf.name].data.size();
        }
    }
    appendNodeLists(out, trees);
    out.endSection(0x10, 8);
    appendSplits(out, *this);
    out.endSection(0x14, 8);
    for (auto& [at, entry] : entries) {
        out.pointHere(at);
        at = out.bytes.size();
        out.bytes += entry->record;
        if (!entry->extension.empty() || ByteReader(entry->record).u64(0x20) != 0)
            out.pointToString(at + 0x20, entry->extension);
    }
    out.endSection(0x18, 8);
    out.appendStrings();
    out.endSection(0x1C, stringAlignment);
    out.bytes.reserve(2 * out.bytes.size() + dataSize);
    // A damaged entry goes last, or what follows would be taken for the bytes that it lacks.
    std::ranges::stable_sort(entries, {}, [](const auto& placed) {
        return placed.second->data.size() < placed.second->size();
    });
    for (const auto& [at, entry] : entries) {
        putInteger(out.bytes, at + 0x10, 0, 8);
        if (entry->isStandIn() || (entry->data.empty() && entry->size() > 0))
            continue;
        out.align(16);
        out.pointHere(at + 0x10);
        out.bytes += entry->data;
    }
    out.endSection(0x20, 8);
    out.appendPointerTable();
    out.endSection(0x24, 8);
    checkUnpackedSize(out.bytes.size());
    putInteger(out.bytes, 0xC, out.bytes.size(), 4);
    return std::move(out.bytes);
}

} // namespace setpiece
