#include "core/formats/gedit/StoredObject.h"

#include "core/binary/Allowance.h"
#include "core/binary/Bina.h"

#include <algorithm>

namespace setpiece::gedit {
namespace {

/// Each list in a list takes two of HSON's levels of nesting, or more.
constexpr int maxListDepth = 64;

/// The offset table says which bytes are pointers, and each thing that is pointed to ends where the
/// next one starts. So the parameters can be taken out without knowing what they mean.
class ObjectReader {
public:
    explicit ObjectReader(std::string_view bytes)
        : m_file(bytes), m_data(m_file.data), m_allowance(bytes) {}

    std::vector<StoredObject> read() {
        m_data.require(0, WorldHeader::size, "the list of objects");
        const std::vector<std::uint64_t> records =
            targetsOfList(WorldHeader::objects, ObjectRecord::unpaddedSize, "the list of objects");
        m_allowance.spend(records.size() * ObjectRecord::unpaddedSize);
        refuseOlderVersion(records);
        findCuts();
        std::vector<StoredObject> objects(records.size());
        for (std::size_t row = 0; row < records.size(); ++row) {
            StoredObject& object = objects[row];
            try {
                readRecord(records[row], object);
            } catch (const Error& error) {
                throw Error(
                    concat(objectMention(object.name.empty() ? object.type : object.name, row),
                           ": ", error.what()));
            }
            if (row > 0 && object.block && objects[row - 1].block)
                objects[row - 1].block->isShared =
                    objects[row - 1].block->origin == object.block->origin;
        }
        return objects;
    }

private:
    std::string text(std::uint64_t at) { return m_allowance.copy(m_file.string(at)); }

    std::vector<std::uint64_t> targetsOfList(std::uint64_t header, std::uint64_t targetSize,
                                             std::string_view what) {
        const std::uint64_t count = m_data.u64(header + ListHeader::count);
        if (count == 0)
            return {};
        const std::uint64_t first = m_file.follow(header + ListHeader::first, 0, what);
        m_data.require(first, pointerSize, what, count);
        m_allowance.spend(count * pointerSize);
        std::vector<std::uint64_t> targets(count);
        for (std::uint64_t i = 0; i < count; ++i)
            targets[i] = m_file.follow(first + i * pointerSize, targetSize, what);
        return targets;
    }

    /// Its records are shorter, and have their list of tags where these have an angle.
    void refuseOlderVersion(const std::vector<std::uint64_t>& records) const {
        if (std::ranges::any_of(records, [&](std::uint64_t record) {
                return std::ranges::binary_search(m_file.pointers, record + 0x50);
            }))
            throw Error("This is a .gedit file of Sonic Forces, which is not supported.");
    }

    void findCuts() {
        m_isCut.resize(m_data.size() / 64 + 1);
        const auto cut = [&](std::uint64_t at) { m_isCut[at / 64] |= std::uint64_t{1} << at % 64; };
        for (const std::uint64_t at : m_file.pointers)
            cut(std::min(m_data.u64(at), m_data.size()));
        cut(m_data.size());
    }

    [[nodiscard]] std::uint64_t endOfPiece(std::uint64_t start) const {
        if (start >= m_data.size())
            return start;
        std::uint64_t at = start + 1;
        while (m_isCut[at / 64] >> at % 64 == 0)
            at = alignUp(at + 1, 64);
        return at + static_cast<std::uint64_t>(std::countr_zero(m_isCut[at / 64] >> at % 64));
    }

    Piece readPiece(std::uint64_t start, int depth, std::uint64_t knownSize = 0) {
        if (depth > maxListDepth)
            throw Error("The file is damaged: a list holds itself, or is nested too deeply.");
        const std::uint64_t end = std::max(endOfPiece(start), start + knownSize);
        m_allowance.spend(end - start + blockAlignment);
        Piece piece{.bytes = std::string(m_data.bytes(start, end - start)), .origin = start};
        for (auto at = std::ranges::lower_bound(m_file.pointers, start);
             at != m_file.pointers.end() && *at < end; ++at) {
            if (*at + pointerSize > end || (*at - start) % 4 != 0)
                throw Error("The file is damaged: a pointer lies across two of its parts.");
            if (m_data.u64(*at) == 0)
                continue;
            putInteger(piece.bytes, *at - start, 0, pointerSize);
            piece.pointers.push_back(readPointer(*at, end, depth));
            piece.pointers.back().at = *at - start;
        }
        return piece;
    }

    Pointer readPointer(std::uint64_t at, std::uint64_t end, int depth) {
        const std::uint64_t target = m_data.u64(at);
        if (target >= m_data.size())
            return {.text = text(at)};
        if (at + ListHeader::size > end)
            throw Error("The file is damaged: a pointer leads to neither a string nor a list.");
        const std::uint64_t count = m_data.u64(at + ListHeader::count);
        m_data.require(target, 1, "a list", count);
        return {.isList = true, .items = count == 0 ? Piece() : readPiece(target, depth + 1)};
    }

    Tag readTag(std::uint64_t at) {
        Tag tag{text(at + TagRecord::name), m_data.u64(at + TagRecord::length)};
        const std::uint64_t payload = m_file.follow(
            at + TagRecord::payload, tag.isRange() ? rangeSize : tag.length, "a tag's content");
        tag.payload = tag.isRange() ? Piece{.bytes = std::string(m_data.bytes(payload, rangeSize)),
                                            .origin = payload}
                                    : readPiece(payload, 0, tag.length);
        return tag;
    }

    void readRecord(std::uint64_t at, StoredObject& object) {
        object.origin = at;
        object.type = text(at + ObjectRecord::type);
        object.name = text(at + ObjectRecord::name);
        if (object.type.empty())
            throw Error("The file is damaged: the object has no type.");
        object.id = idFromBytes(m_data.bytes(at + ObjectRecord::id, 16));
        object.parentId = idFromBytes(m_data.bytes(at + ObjectRecord::parentId, 16));
        m_data.readWords(at + ObjectRecord::world, object.transforms);
        for (const std::uint64_t tag :
             targetsOfList(at + ObjectRecord::tags, TagRecord::size, "the list of tags"))
            object.tags.push_back(readTag(tag));
        if (m_data.u64(at + ObjectRecord::parameters) == 0)
            return;
        const std::uint64_t block =
            m_file.follow(at + ObjectRecord::parameters, 0, "the block of parameters");
        const bool isEmpty = !object.tags.empty() && object.tags.front().payload.origin == block;
        object.block = isEmpty ? Piece{.origin = block} : readPiece(block, 0);
    }

    BinaFile m_file;
    const ByteReader& m_data;
    Allowance m_allowance;
    /// One bit for each byte of the data: whether something starts there.
    std::vector<std::uint64_t> m_isCut;
};

} // namespace

std::vector<StoredObject> readObjects(std::string_view file) {
    return ObjectReader(file).read();
}

} // namespace setpiece::gedit
