#include "core/formats/gedit/StoredObject.h"

#include "core/binary/Bina.h"

#include <algorithm>

namespace setpiece::gedit {
namespace {

/// The record from its id to the end of its transforms.
std::string fixedPartOf(const StoredObject& object) {
    return bytesOfId(object.id) + bytesOfId(object.parentId) + bytesOfWords(object.transforms);
}

class Layout {
public:
    std::string write(std::span<const StoredObject> objects) {
        m_file.allocate(WorldHeader::size, 1);
        const std::uint64_t list = writeList(WorldHeader::objects, objects.size());
        std::vector<std::uint64_t> records;
        for (const StoredObject& object : objects) {
            records.push_back(writeRecord(object));
            m_file.putPointer(list + (records.size() - 1) * pointerSize, records.back());
        }
        auto tagRecord = m_tagRecords.begin();
        for (std::size_t row = 0; row < objects.size(); ++row) {
            if (const std::optional<Piece>& block = objects[row].block)
                writePiece(records[row] + ObjectRecord::parameters, *block, block->alignment);
            for (const Tag& tag : objects[row].tags)
                writePiece(*tagRecord++ + TagRecord::payload, tag.payload,
                           tag.isRange() ? 4 : blockAlignment);
        }
        return m_file.finish();
    }

private:
    std::uint64_t writeList(std::uint64_t header, std::size_t count) {
        const std::uint64_t first = m_file.allocate(count * pointerSize, pointerSize);
        if (count > 0)
            m_file.putPointer(header + ListHeader::first, first);
        m_file.put(header + ListHeader::count, count, 8);
        m_file.put(header + ListHeader::capacity, count, 8);
        return first;
    }

    std::uint64_t writeRecord(const StoredObject& object) {
        const std::uint64_t at = m_file.allocate(ObjectRecord::size, blockAlignment);
        m_file.putString(at + ObjectRecord::type, object.type);
        m_file.putString(at + ObjectRecord::name, object.name);
        m_file.putBytes(at + ObjectRecord::id, fixedPartOf(object));
        std::uint64_t pointer = writeList(at + ObjectRecord::tags, object.tags.size());
        for (const Tag& tag : object.tags) {
            const std::uint64_t record =
                m_tagRecords.emplace_back(m_file.allocate(TagRecord::size, blockAlignment));
            m_file.putPointer(std::exchange(pointer, pointer + pointerSize), record);
            m_file.putString(record + TagRecord::name, tag.name);
            m_file.put(record + TagRecord::length, tag.length, 8);
        }
        return at;
    }

    void writePiece(std::uint64_t pointedFrom, const Piece& piece, std::uint64_t alignment) {
        const std::uint64_t at = m_file.append(piece.bytes, alignment);
        m_file.putPointer(pointedFrom, at);
        for (const Pointer& pointer : piece.pointers) {
            if (!pointer.isList)
                m_file.putString(at + pointer.at, pointer.text);
        }
        for (const Pointer& pointer : piece.pointers) {
            if (pointer.isList)
                writePiece(at + pointer.at, pointer.items, blockAlignment);
        }
    }

    BinaWriter m_file;
    std::vector<std::uint64_t> m_tagRecords;
};

bool blocksMatch(const std::optional<Piece>& wanted, const std::optional<Piece>& stored) {
    if (!wanted || !stored)
        return !wanted && !stored;
    return wanted->matches(*stored) || (wanted->bytes.empty() && stored->isShared);
}

bool match(const StoredObject& wanted, const StoredObject& stored) {
    return wanted.type == stored.type && wanted.name == stored.name && wanted.id == stored.id &&
           wanted.parentId == stored.parentId && wanted.transforms == stored.transforms &&
           blocksMatch(wanted.block, stored.block) &&
           std::ranges::equal(wanted.tags, stored.tags, [](const Tag& a, const Tag& b) {
               return a.name == b.name && a.length == b.length && a.payload.matches(b.payload);
           });
}

void overwrite(char* data, const Piece& stored, const Piece& wanted) {
    const std::size_t size = std::min(stored.bytes.size(), wanted.bytes.size());
    if (stored.pointers.size() != wanted.pointers.size())
        return;
    // Pointers are zero in both, and so stay as they are.
    for (std::size_t i = 0; i < size; ++i) {
        if (stored.bytes[i] != wanted.bytes[i])
            data[stored.origin + i] = wanted.bytes[i];
    }
    for (std::size_t i = 0; i < stored.pointers.size(); ++i)
        overwrite(data, stored.pointers[i].items, wanted.pointers[i].items);
}

/// Overwrites what it can, and reads the result back to see whether that was all: a text may have
/// changed, a list grown, or a piece be shared with another object.
std::optional<std::string> patched(std::string_view previous,
                                   std::span<const StoredObject> wanted) {
    const std::vector<StoredObject> stored = readObjects(previous);
    if (stored.size() != wanted.size())
        return std::nullopt;
    std::string file(previous);
    char* data = &file[BinaFile(previous).start];
    for (std::size_t row = 0; row < stored.size(); ++row) {
        const StoredObject& before = stored[row];
        const StoredObject& after = wanted[row];
        fixedPartOf(after).copy(data + before.origin + ObjectRecord::id, std::string::npos);
        if (before.block && after.block)
            overwrite(data, *before.block, *after.block);
        for (std::size_t i = 0; i < std::min(before.tags.size(), after.tags.size()); ++i)
            overwrite(data, before.tags[i].payload, after.tags[i].payload);
    }
    try {
        if (std::ranges::equal(wanted, readObjects(file), match))
            return file;
    } catch (const Error&) {
        // An object of another shape was written over the pointers of the one before.
    }
    return std::nullopt;
}

} // namespace

std::string writeObjects(std::span<const StoredObject> objects, std::string_view previous) {
    if (auto file = previous.empty() ? std::nullopt : patched(previous, objects))
        return std::move(*file);
    return Layout().write(objects);
}

} // namespace setpiece::gedit
