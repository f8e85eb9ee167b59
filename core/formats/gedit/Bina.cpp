#include "core/formats/gedit/Bina.h"

#include "core/formats/gedit/GeditSchema.h"

#include <algorithm>
#include <bit>

namespace setpiece::gedit {
namespace {

struct FileHeader {
    static constexpr std::uint64_t version = 4, byteOrder = 7, fileSize = 8, blockCount = 0x0C,
                                   block = 0x10, blockSize = 0x14, dataSize = 0x18,
                                   stringsSize = 0x1C, offsetsSize = 0x20, gapSize = 0x24,
                                   gap = 0x28, size = 0x40;
};

constexpr std::uint64_t maxDataSize = std::uint64_t{256} << 20U;
constexpr std::uint64_t costOfValue = 32;

std::uint64_t load(std::string_view bytes, std::uint64_t at, std::uint64_t size) {
    std::uint64_t value = 0;
    while (size-- > 0)
        value = value << 8U | static_cast<unsigned char>(bytes[at + size]);
    return value;
}

void store(char* at, std::uint64_t value, std::uint64_t size) {
    for (std::uint64_t i = 0; i < size; ++i, value >>= 8U)
        at[i] = static_cast<char>(value & 0xFFU);
}

std::uint64_t byteSwapped(std::uint64_t value) {
    std::uint64_t swapped = 0;
    for (int i = 0; i < 8; ++i, value >>= 8U)
        swapped = swapped << 8U | (value & 0xFFU);
    return swapped;
}

void checkSignatures(std::string_view file) {
    if (file.empty())
        throw Error("The file is empty.");
    if (!std::string_view("BINA").starts_with(file.substr(0, 4)))
        throw Error("This is not a .gedit file: it does not start with \"BINA\".");
    if (file.size() < FileHeader::size)
        throw Error("The file is cut off: it ends inside its header.");
    if (file.substr(FileHeader::version, 3) != "210")
        throw Error("The file is not BINA version 2.1.0, so it is not from Sonic Frontiers.");
    if (file[FileHeader::byteOrder] != 'L')
        throw Error("The file is not little-endian, and big-endian files are not supported.");
    if (load(file, FileHeader::blockCount, 2) == 0 || file.substr(FileHeader::block, 4) != "DATA")
        throw Error("The file is damaged: it has no DATA block.");
}

void appendOffsetEntry(std::string& file, std::uint32_t words) {
    const unsigned size = words <= 0x3F ? 1 : words <= 0x3FFF ? 2 : 4;
    const std::uint32_t entry = words | std::min(size, 3U) << (size * 8 - 2);
    for (unsigned i = size; i-- > 0;)
        file += static_cast<char>(entry >> (i * 8) & 0xFFU);
}

} // namespace

BinaReader::BinaReader(std::string_view file)
    : m_allowance(costOfValue * (2 * std::uint64_t{file.size()} + 100'000)) {
    checkSignatures(file);
    const std::uint64_t start = FileHeader::gap + load(file, FileHeader::gapSize, 2);
    const std::uint64_t data = load(file, FileHeader::dataSize, 4);
    const std::uint64_t strings = load(file, FileHeader::stringsSize, 4);
    const std::uint64_t stated =
        std::max(load(file, FileHeader::fileSize, 4),
                 start + data + strings + load(file, FileHeader::offsetsSize, 4));
    if (stated > file.size())
        throw Error(concat("The file is cut off or damaged: its header promises ",
                           counted(stated, "byte"), ", but it has ", counted(file.size(), "byte"),
                           '.'));
    m_data = file.substr(start, data);
    m_dataAndStrings = file.substr(start, data + strings);
}

void BinaReader::require(std::uint64_t at, std::uint64_t size, std::string_view what,
                         std::uint64_t count) const {
    if (at > m_data.size() || (size > 0 && count > (m_data.size() - at) / size))
        throw Error(concat("The file is damaged, or does not match the template and layout: ", what,
                           " reaches past the end of the data."));
}

std::uint64_t BinaReader::integer(std::uint64_t at, std::uint64_t size) const {
    require(at, size, "a value");
    return load(m_data, at, size);
}

float BinaReader::float32(std::uint64_t at) const {
    return std::bit_cast<float>(static_cast<std::uint32_t>(integer(at, 4)));
}

Uuid BinaReader::id(std::uint64_t at) const {
    return {byteSwapped(integer(at, 8)), byteSwapped(integer(at + 8, 8))};
}

std::uint64_t BinaReader::follow(std::uint64_t at, std::uint64_t size,
                                 std::string_view what) const {
    const std::uint64_t target = integer(at, pointerSize);
    if (target == 0)
        throw Error(concat("The file is damaged: the pointer to ", what, " is null."));
    require(target, size, what);
    return target;
}

std::string_view BinaReader::string(std::uint64_t at) {
    const std::uint64_t start = integer(at, pointerSize);
    if (start == 0)
        return {};
    const std::size_t end = start < m_dataAndStrings.size() ? m_dataAndStrings.find('\0', start)
                                                            : std::string_view::npos;
    if (end == std::string_view::npos)
        throw Error("The file is damaged, or does not match the template and layout: a string "
                    "reaches past the end of the string table.");
    countValue(end - start);
    return m_dataAndStrings.substr(start, end - start);
}

BinaReader::List BinaReader::list(std::uint64_t at, std::uint64_t elementSize,
                                  std::string_view what) const {
    const std::uint64_t count = integer(at + ListHeader::count, 8);
    if (count == 0)
        return {};
    const std::uint64_t first = follow(at + ListHeader::first, 0, what);
    require(first, elementSize, what, count);
    return {first, count};
}

void BinaReader::countValue(std::uint64_t textSize) {
    if (costOfValue + textSize > m_allowance)
        throw Error("The file is damaged: it refers to far more values than it has room for.");
    m_allowance -= costOfValue + textSize;
}

std::uint64_t BinaWriter::allocate(std::uint64_t size, std::uint64_t alignment) {
    const std::uint64_t start = alignUp(m_data.size(), alignment);
    if (start + size + m_strings.size() > maxDataSize)
        throw Error(concat("The file would exceed the limit of ", maxDataSize >> 20U, " MiB."));
    m_data.resize(start + size);
    return start;
}

void BinaWriter::putInteger(std::uint64_t at, std::uint64_t value, std::uint64_t size) {
    store(&m_data[at], value, size);
}

void BinaWriter::putFloat32(std::uint64_t at, float value) {
    putInteger(at, std::bit_cast<std::uint32_t>(value), 4);
}

void BinaWriter::putId(std::uint64_t at, const Uuid& id) {
    putInteger(at, byteSwapped(id.high), 8);
    putInteger(at + 8, byteSwapped(id.low), 8);
}

void BinaWriter::notePointer(std::uint64_t at) {
    if (at % 4 != 0)
        throw Error("The template aligns a string or list to less than four bytes, which the "
                    "format cannot hold.");
    m_pointers.push_back(static_cast<std::uint32_t>(at));
}

void BinaWriter::putPointer(std::uint64_t at, std::uint64_t target) {
    notePointer(at);
    putInteger(at, target, pointerSize);
}

void BinaWriter::putString(std::uint64_t at, std::string_view text) {
    notePointer(at);
    const auto [entry, isNew] = m_stringOffsets.try_emplace(m_lookup = text, m_strings.size());
    if (isNew)
        m_strings.append(text).push_back('\0');
    m_stringUses.emplace_back(at, entry->second);
}

void BinaWriter::putList(std::uint64_t at, std::uint64_t first, std::uint64_t count) {
    putPointer(at + ListHeader::first, first);
    putInteger(at + ListHeader::count, count, 8);
    putInteger(at + ListHeader::capacity, count, 8);
}

std::string BinaWriter::finish() {
    for (const auto& [at, offset] : m_stringUses)
        putInteger(at, m_data.size() + offset, pointerSize);
    std::string file = "BINA210L";
    file.reserve(FileHeader::size + m_data.size() + m_strings.size() + 4 * m_pointers.size() + 4);
    file.resize(FileHeader::size);
    file.replace(FileHeader::block, 4, "DATA").append(m_data).append(m_strings);
    file.resize(alignUp(file.size(), 4));
    const std::uint64_t offsetsStart = file.size();
    std::ranges::stable_sort(m_pointers);
    std::uint32_t previous = 0;
    for (const std::uint32_t at : m_pointers) {
        appendOffsetEntry(file, (at - previous) / 4);
        previous = at;
    }
    file.resize(alignUp(file.size(), 4));

    store(&file[FileHeader::fileSize], file.size(), 4);
    store(&file[FileHeader::blockCount], 1, 2);
    store(&file[FileHeader::blockSize], file.size() - FileHeader::block, 4);
    store(&file[FileHeader::dataSize], m_data.size(), 4);
    store(&file[FileHeader::stringsSize], offsetsStart - FileHeader::size - m_data.size(), 4);
    store(&file[FileHeader::offsetsSize], file.size() - offsetsStart, 4);
    store(&file[FileHeader::gapSize], FileHeader::size - FileHeader::gap, 2);
    return file;
}

} // namespace setpiece::gedit
