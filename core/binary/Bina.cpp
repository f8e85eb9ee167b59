#include "core/binary/Bina.h"

#include "core/binary/OffsetTable.h"

#include <algorithm>

namespace setpiece {
namespace {

struct FileHeader {
    static constexpr std::uint64_t version = 4, byteOrder = 7, fileSize = 8, blockCount = 0x0C,
                                   block = 0x10, blockSize = 0x14, dataSize = 0x18,
                                   stringsSize = 0x1C, offsetsSize = 0x20, gapSize = 0x24,
                                   gap = 0x28, size = 0x40;
};

struct OldHeader {
    static constexpr std::uint64_t fileSize = 0, offsets = 4, offsetsSize = 8, signature = 0x16,
                                   size = 0x20;
};

std::uint64_t pointerSizeOf(BinaVersion version) {
    return version == BinaVersion::TwoOne ? 8 : 4;
}

ByteOrder orderOf(BinaVersion version) {
    return version == BinaVersion::One ? ByteOrder::Big : ByteOrder::Little;
}

constexpr std::uint64_t maxDataSize = std::uint64_t{256} << 20U;

void checkSignatures(std::string_view file, BinaVersion version) {
    if (file.empty())
        throw Error("The file is empty.");
    if (version == BinaVersion::One) {
        if (file.size() < OldHeader::size || file.substr(OldHeader::signature, 6) != "1BBINA")
            throw Error("The file is of another kind: it has no header of BINA version 1.");
        return;
    }
    if (!std::string_view("BINA").starts_with(file.substr(0, 4)))
        throw Error("The file is of another kind: it does not start with \"BINA\".");
    if (file.size() < FileHeader::size)
        throw Error("The file is cut off: it ends inside its header.");
    const bool isNewest = version == BinaVersion::TwoOne;
    if (file.substr(FileHeader::version, 3) != (isNewest ? "210" : "200"))
        throw Error(isNewest
                        ? "The file is not BINA version 2.1.0, so it is not from Sonic Frontiers."
                        : "The file is not BINA version 2.0.0, so it is not from Lost World.");
    if (file[FileHeader::byteOrder] != 'L')
        throw Error("The file is not little-endian, and big-endian files are not supported.");
    if (ByteReader(file).u16(FileHeader::blockCount) == 0 ||
        file.substr(FileHeader::block, 4) != "DATA")
        throw Error("The file is damaged: it has no DATA block.");
}

} // namespace

BinaFile::BinaFile(std::string_view file, BinaVersion version)
    : pointerSize(pointerSizeOf(version)) {
    checkSignatures(file, version);
    const ByteReader header(file, orderOf(version));
    const bool isOld = version == BinaVersion::One;
    start = isOld ? OldHeader::size : FileHeader::gap + header.u16(FileHeader::gapSize);
    const std::uint64_t dataSize = header.u32(isOld ? OldHeader::offsets : FileHeader::dataSize);
    const std::uint64_t withStrings = dataSize + (isOld ? 0 : header.u32(FileHeader::stringsSize));
    const std::uint64_t offsetsSize =
        header.u32(isOld ? OldHeader::offsetsSize : FileHeader::offsetsSize);
    const std::uint64_t stated =
        std::max<std::uint64_t>(header.u32(isOld ? OldHeader::fileSize : FileHeader::fileSize),
                                start + withStrings + offsetsSize);
    if (stated > file.size())
        throw Error(concat("The file is cut off or damaged: its header promises ",
                           counted(stated, "byte"), ", but it has ", counted(file.size(), "byte"),
                           '.'));
    data = ByteReader(file.substr(start, dataSize), orderOf(version));
    dataAndStrings = ByteReader(file.substr(start, withStrings), orderOf(version));
    pointers = readOffsetTable(file.substr(start + withStrings, offsetsSize));
    if (std::ranges::adjacent_find(pointers, [&](std::uint64_t first, std::uint64_t second) {
            return second - first < pointerSize;
        }) != pointers.end())
        throw Error("The file is damaged: two of its pointers overlap.");
    if (!pointers.empty())
        data.require(pointers.back(), pointerSize, "the table of pointers");
}

std::uint64_t BinaFile::follow(std::uint64_t at, std::uint64_t size, std::string_view what) const {
    const std::uint64_t target = data.integer(at, pointerSize);
    if (target == 0)
        throw Error(concat("The file is damaged: the pointer to ", what, " is null."));
    data.require(target, size, what);
    return target;
}

std::string_view BinaFile::string(std::uint64_t at) const {
    const std::uint64_t first = data.integer(at, pointerSize);
    return first == 0 ? std::string_view() : dataAndStrings.string(first);
}

std::uint64_t BinaWriter::allocate(std::uint64_t size, std::uint64_t alignment) {
    const std::uint64_t start = alignUp(data.size(), alignment);
    if (start + size + m_strings.size() > maxDataSize)
        throw Error(concat("The file would exceed the limit of ", maxDataSize >> 20U, " MiB."));
    data.resize(start + size);
    return start;
}

std::uint64_t BinaWriter::append(std::string_view bytes, std::uint64_t alignment) {
    const std::uint64_t at = allocate(bytes.size(), alignment);
    putBytes(at, bytes);
    return at;
}

void BinaWriter::put(std::uint64_t at, std::uint64_t value, std::uint64_t size) {
    putInteger(data, at, value, size, orderOf(m_version));
}

void BinaWriter::putPointer(std::uint64_t at, std::uint64_t target) {
    if (at % 4 != 0)
        throw Error("A string or list is aligned to less than four bytes, which the format cannot "
                    "hold.");
    m_pointers.push_back(at);
    put(at, target, pointerSizeOf(m_version));
}

void BinaWriter::putString(std::uint64_t at, std::string_view text) {
    putPointer(at, 0);
    const auto [entry, isNew] = m_stringOffsets.try_emplace(m_lookup = text, m_strings.size());
    if (isNew)
        m_strings.append(text).push_back('\0');
    m_stringUses.emplace_back(at, entry->second);
}

std::string BinaWriter::finish() {
    for (const auto& [at, offset] : m_stringUses)
        put(at, data.size() + offset, pointerSizeOf(m_version));
    const bool isOld = m_version == BinaVersion::One;
    std::string file(isOld ? OldHeader::size : FileHeader::size, '\0');
    file.reserve(file.size() + data.size() + m_strings.size() + 4 * m_pointers.size() + 4);
    file.append(data).append(m_strings);
    file.resize(alignUp(file.size(), 4));
    const std::uint64_t offsetsStart = file.size();
    std::ranges::stable_sort(m_pointers);
    appendOffsetTable(file, m_pointers);
    file.resize(alignUp(file.size(), 4));

    if (isOld) {
        putInteger(file, OldHeader::fileSize, file.size(), 4, ByteOrder::Big);
        putInteger(file, OldHeader::offsets, offsetsStart - OldHeader::size, 4, ByteOrder::Big);
        putInteger(file, OldHeader::offsetsSize, file.size() - offsetsStart, 4, ByteOrder::Big);
        file.replace(OldHeader::signature, 6, "1BBINA");
        return file;
    }
    file.replace(0, 8, m_version == BinaVersion::TwoOne ? "BINA210L" : "BINA200L");
    file.replace(FileHeader::block, 4, "DATA");
    putInteger(file, FileHeader::fileSize, file.size(), 4);
    putInteger(file, FileHeader::blockCount, 1, 2);
    putInteger(file, FileHeader::blockSize, file.size() - FileHeader::block, 4);
    putInteger(file, FileHeader::dataSize, data.size(), 4);
    putInteger(file, FileHeader::stringsSize, offsetsStart - FileHeader::size - data.size(), 4);
    putInteger(file, FileHeader::offsetsSize, file.size() - offsetsStart, 4);
    putInteger(file, FileHeader::gapSize, FileHeader::size - FileHeader::gap, 2);
    return file;
}

} // namespace setpiece
