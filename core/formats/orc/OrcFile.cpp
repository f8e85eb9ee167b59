#include "core/formats/orc/OrcFile.h"

#include "core/binary/Allowance.h"
#include "core/binary/Bina.h"
#include "core/binary/Patching.h"
#include "core/formats/orc/OrcFormat.h"

#include <algorithm>
#include <map>

namespace setpiece::orc {
namespace {

struct Header {
    static constexpr std::uint64_t version = 4, typeCount = 8, types = 0x0C, objects = 0x14,
                                   objectCount = 0x18, placementCount = 0x20, size = 0x24;
};
struct TypeEntry {
    static constexpr std::uint64_t name = 0, count = 4, indices = 8, size = 12;
};
struct ObjectRecord {
    static constexpr std::uint64_t number = 0, flags = 2, checksum = 4, unused = 8, spacing = 0x0C,
                                   ranges = 0x10, parent = 0x18, placements = 0x1C,
                                   placementCount = 0x20, reserved = 0x24, size = 0x30;
};
constexpr std::uint64_t placementSize = sizeof(StoredTransforms);
constexpr std::uint64_t referenceSize = 4;

bool has(std::string_view file, std::size_t at, std::string_view signature) {
    return file.size() >= at && file.substr(at).starts_with(signature);
}

bool isOfColors(std::string_view file) {
    return has(file, 0x18, "BINA") && (has(file, 0x20, "SOBJ") || has(file, 0x20, "JBOS"));
}

bool isOfWiiU(std::string_view file) {
    return has(file, 0, "BINA200B") && has(file, 0x40, "SOBJ");
}

std::string_view refusingKin(std::string_view file) {
    if (isOfColors(file))
        throw Error("This is an .orc file of Sonic Colors, which is not supported.");
    if (isOfWiiU(file))
        throw Error("This is a file of Sonic Lost World on the Wii U, which is not supported.");
    return file;
}

/// Between the file's form and ours, either way.
StoredTransforms withRootLocalSwapped(StoredTransforms stored) {
    const auto local = stored.begin() + 6;
    if (std::equal(stored.begin(), local, local))
        std::fill(local, stored.end(), 0);
    else if (std::count(local, stored.end(), 0) == 6)
        std::copy(stored.begin(), local, local);
    return stored;
}

class FileReader {
public:
    explicit FileReader(std::string_view bytes)
        : m_file(refusingKin(bytes), BinaVersion::TwoZero), m_data(m_file.data),
          m_allowance(bytes) {}

    std::vector<StoredObject> read() {
        if (!m_data.view().starts_with("JBOS"))
            throw Error("This .orc file holds something other than placed objects.");
        m_data.require(0, Header::size, "the header");
        const std::uint64_t count = m_data.u32(Header::objectCount);
        const std::uint64_t table = list(Header::objects, count, 4, "the list of objects");
        m_allowance.spend(count * ObjectRecord::size);
        std::vector<StoredObject> objects(count);
        readTypes(objects);
        for (const std::uint64_t at : m_file.pointers)
            m_cuts.push_back(std::min<std::uint64_t>(m_data.u32(at), m_data.size()));
        m_cuts.push_back(m_data.size());
        std::ranges::sort(m_cuts);
        for (std::size_t row = 0; row < count; ++row) {
            try {
                readRecord(m_file.follow(table + 4 * row, ObjectRecord::size, "its record"),
                           objects[row]);
            } catch (const Error& error) {
                throw Error(concat(objectMention(objects[row].type, row), ": ", error.what()));
            }
        }
        return objects;
    }

    /// Where the values were.
    std::vector<Region> regions;

private:
    std::uint64_t list(std::uint64_t pointer, std::uint64_t count, std::uint64_t size,
                       std::string_view what) {
        if (count == 0)
            return 0;
        const std::uint64_t first = m_file.follow(pointer, count * size, what);
        m_allowance.spend(count * size);
        return first;
    }

    std::string values(std::uint64_t at, std::uint64_t size) {
        regions.push_back({m_file.start + at, size});
        return m_allowance.copy(m_data.bytes(at, size));
    }

    void readTypes(std::vector<StoredObject>& objects) {
        const std::uint64_t count = m_data.u32(Header::typeCount);
        const std::uint64_t table =
            list(Header::types, count, TypeEntry::size, "the list of types");
        for (std::uint64_t at = table; at < table + count * TypeEntry::size;
             at += TypeEntry::size) {
            const std::string name = m_allowance.copy(m_file.string(at + TypeEntry::name));
            const std::uint64_t members = m_data.u32(at + TypeEntry::count);
            const std::uint64_t first =
                list(at + TypeEntry::indices, members, 2, "a type's objects");
            for (std::uint64_t i = 0; i < members; ++i) {
                const std::size_t row = m_data.u16(first + 2 * i);
                if (row >= objects.size() || !objects[row].type.empty())
                    throw Error(
                        concat("The file is damaged: the type ", mention(name),
                               " lists an object that does not exist or has another type."));
                objects[row].type = m_allowance.copy(name);
            }
        }
    }

    void readRecord(std::uint64_t at, StoredObject& object) {
        if (object.type.empty())
            throw Error("The file is damaged: the object has no type.");
        const std::string bytes = values(at, ObjectRecord::size);
        const ByteReader record(bytes);
        object.number = record.u16(ObjectRecord::number);
        object.flags = record.u16(ObjectRecord::flags);
        object.checksum = record.u32(ObjectRecord::checksum);
        object.spacing = record.u32(ObjectRecord::spacing);
        object.reserved =
            bytes.substr(ObjectRecord::unused, 4) + bytes.substr(ObjectRecord::reserved);
        object.ranges = bytes.substr(ObjectRecord::ranges, rangeSize);
        object.parent = record.u32(ObjectRecord::parent);
        const std::uint64_t count = record.u32(ObjectRecord::placementCount);
        if (count == 0)
            throw Error("The file is damaged: the object is placed nowhere.");
        const std::string placements =
            values(list(at + ObjectRecord::placements, count, placementSize, "its placements"),
                   count * placementSize);
        for (std::uint64_t offset = 0; offset < placements.size(); offset += placementSize) {
            StoredTransforms stored;
            ByteReader(placements).readWords(offset, stored);
            object.placements.push_back(object.parent == 0 ? withRootLocalSwapped(stored) : stored);
        }
        object.block = readBlock(at + ObjectRecord::size);
    }

    /// It ends where the next thing that is pointed to starts. After a pointer comes the length of
    /// a list, or zero for a string.
    std::optional<Piece> readBlock(std::uint64_t start) {
        const std::uint64_t end = *std::ranges::lower_bound(m_cuts, start);
        if (end == start)
            return std::nullopt;
        Piece block{values(start, end - start)};
        for (auto at = std::ranges::lower_bound(m_file.pointers, start);
             at != m_file.pointers.end() && *at < end; ++at) {
            if (m_data.u32(*at) == 0)
                continue;
            const std::uint64_t count = *at + 8 <= end ? m_data.u32(*at + 4) : 0;
            if (*at + (count > 0 ? listSize(Abi::Narrow) : 8) > end || (*at - start) % 4 != 0)
                throw Error("The file is damaged: a pointer leads to neither a string nor a list.");
            putInteger(block.bytes, *at - start, 0, 4);
            Pointer& pointer = block.pointers.emplace_back(Pointer{*at - start, count > 0});
            if (count > 0) {
                pointer.items.bytes =
                    values(list(*at, count, referenceSize, "a list"), count * referenceSize);
            } else {
                pointer.text = m_allowance.copy(m_file.string(*at));
                regions.push_back({m_file.start + m_data.u32(*at), pointer.text.size()});
            }
        }
        return block;
    }

    BinaFile m_file;
    const ByteReader& m_data;
    Allowance m_allowance;
    /// Where something starts, rising.
    std::vector<std::uint64_t> m_cuts;
};

class FileWriter {
public:
    std::string write(std::span<const StoredObject> objects) {
        m_file.append("JBOS", 1);
        m_file.allocate(Header::size - Header::version, 1);
        m_file.put(Header::version, 1, 4);
        writeTypes(objects);
        const std::uint64_t table = m_file.allocate(4 * objects.size(), 4);
        m_file.putPointer(Header::objects, table);
        m_file.put(Header::objectCount, objects.size(), 4);
        std::vector<std::uint64_t> records;
        for (const StoredObject& object : objects) {
            records.push_back(writeRecord(object));
            m_file.putPointer(table + 4 * (records.size() - 1), records.back());
        }
        std::size_t placements = 0;
        for (std::size_t row = 0; row < objects.size(); ++row) {
            m_file.putPointer(records[row] + ObjectRecord::placements, m_file.allocate(0, 4));
            for (const StoredTransforms& stored : objects[row].placements)
                m_file.data +=
                    bytesOfWords(objects[row].parent == 0 ? withRootLocalSwapped(stored) : stored);
            placements += objects[row].placements.size();
        }
        m_file.put(Header::placementCount, placements, 4);
        return m_file.finish();
    }

private:
    void writeTypes(std::span<const StoredObject> objects) {
        std::map<std::string_view, std::string> indices;
        for (std::size_t row = 0; row < objects.size(); ++row)
            appendInteger(indices[objects[row].type], row, 2);
        std::uint64_t at = m_file.allocate(indices.size() * TypeEntry::size, 4);
        m_file.put(Header::typeCount, indices.size(), 4);
        m_file.putPointer(Header::types, at);
        for (const auto& [name, rows] : indices) {
            m_file.putString(at + TypeEntry::name, name);
            m_file.put(at + TypeEntry::count, rows.size() / 2, 4);
            m_file.putPointer(at + TypeEntry::indices, m_file.append(rows, 4));
            at += TypeEntry::size;
        }
    }

    std::uint64_t writeRecord(const StoredObject& object) {
        const std::uint64_t at = m_file.allocate(ObjectRecord::size, blockAlignment);
        m_file.put(at + ObjectRecord::number, object.number, 2);
        m_file.put(at + ObjectRecord::flags, object.flags, 2);
        m_file.put(at + ObjectRecord::checksum, object.checksum, 4);
        m_file.put(at + ObjectRecord::spacing, object.spacing, 4);
        m_file.put(at + ObjectRecord::parent, object.parent, 4);
        m_file.put(at + ObjectRecord::placementCount, object.placements.size(), 4);
        object.ranges.copy(&m_file.data[at + ObjectRecord::ranges], rangeSize);
        object.reserved.copy(&m_file.data[at + ObjectRecord::unused], 4);
        object.reserved.copy(&m_file.data[at + ObjectRecord::reserved], reservedSize - 4, 4);
        if (!object.block)
            return at;
        const std::uint64_t block = m_file.append(object.block->bytes, 1);
        for (const Pointer& pointer : object.block->pointers)
            m_file.putPointer(
                block + pointer.at,
                m_file.append(pointer.isList ? pointer.items.bytes : pointer.text + '\0', 4));
        return at;
    }

    BinaWriter m_file{BinaVersion::TwoZero};
};

std::uint32_t codeOf(const Field& field) {
    static const std::map<Base, std::uint32_t> codes{
        {Base::Bool, 0},   {Base::Int8, 1},         {Base::Uint8, 2},      {Base::Int16, 3},
        {Base::Uint16, 4}, {Base::Int32, 5},        {Base::Uint32, 6},     {Base::Float32, 8},
        {Base::Enum, 9},   {Base::Reference, 0x0B}, {Base::Vector3, 0x0C}, {Base::String, 0x43}};
    const auto code = codes.find(field.base);
    return field.isArray ? 0x41 : code == codes.end() ? 0 : code->second;
}

} // namespace

std::vector<StoredObject> readObjects(std::string_view file) {
    return FileReader(file).read();
}

std::string writeObjects(std::span<const StoredObject> objects, std::string_view previous) {
    return overPrevious(FileWriter().write(objects), previous, [](std::string_view file) {
        FileReader reader(file);
        return Relaid{FileWriter().write(reader.read()), std::move(reader.regions)};
    });
}

/// CRC-32/MPEG-2 of each field's code and offset.
std::uint32_t checksumOf(const ObjectType& type, Blocks& blocks) {
    if (!type.parameters || blocks.of(*type.parameters).fields.empty())
        return 0;
    std::uint32_t sum = 0xFFFFFFFF;
    for (const Slot& slot : blocks.of(*type.parameters).fields) {
        sum ^= codeOf(*slot.field) << 24U | static_cast<std::uint32_t>(slot.offset);
        for (int bit = 0; bit < 32; ++bit)
            sum = sum << 1U ^ (sum >> 31U != 0 ? 0x04C11DB7U : 0U);
    }
    return sum;
}

} // namespace setpiece::orc

namespace setpiece {

bool OrcFormat::recognises(std::string_view bytes) const {
    return (orc::has(bytes, 0, "BINA200L") && orc::has(bytes, 0x40, "JBOS")) ||
           orc::isOfWiiU(bytes) || orc::isOfColors(bytes);
}

} // namespace setpiece
