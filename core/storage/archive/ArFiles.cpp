#include "core/storage/archive/ArFiles.h"

#include "core/binary/Bytes.h"
#include "core/storage/archive/Archive.h"
#include "core/text/Files.h"

#include <algorithm>

namespace setpiece {
namespace {

using namespace std::string_view_literals;

constexpr std::uint64_t headerSize = 16;
constexpr std::uint64_t nameOffset = 20;
constexpr std::uint32_t maxAlignment = 0x10000;
constexpr std::uint32_t maxSplits = 1000;

} // namespace

void failAsNoArchive(std::string_view bytes) {
    if (bytes.empty())
        throw Error("The file is empty.");
    if (bytes.starts_with("version https:"))
        throw Error("This is a Git LFS stub, and not the archive. Fetch that with `git lfs pull`.");
    if (bytes.starts_with("\0\0\0\0\0\0\0\x10"sv) || bytes.starts_with("2LRA"))
        throw Error("This archive is big-endian. Only little-endian ones open.");
    throw Error(bytes.size() < 8 ? "The file is cut off: it ends inside its header."
                                 : "This is not a PACx or .ar archive, or its start is damaged.");
}

bool ArSplit::startsAsOne(std::string_view start) {
    return start.starts_with("\0\0\0\0\x10\0\0\0"sv);
}

ArSplit ArSplit::read(std::string_view bytes) {
    if (!startsAsOne(bytes))
        failAsNoArchive(bytes);
    if (bytes.size() < headerSize)
        throw Error("The file is cut off: it ends inside its header.");
    const ByteReader in(bytes);
    ArSplit split{in.u32(12)};
    if (split.alignment > maxAlignment)
        throw Error(concat("The file is damaged: it gives an alignment of ", split.alignment, '.'));
    for (std::uint64_t at = headerSize; at < in.size();) {
        checkMemberCount(split.entries.size() + 1);
        if (in.size() - at <= nameOffset || in.u32(at) > in.size() - at)
            throw Error(concat("The file is cut off or damaged: member ", split.entries.size() + 1,
                               " reaches past its end."));
        const ByteReader entry(in.bytes(at, in.u32(at)));
        const std::uint64_t dataAt = in.u32(at + 8);
        const std::size_t nameEnd = entry.view().substr(0, dataAt).find('\0', nameOffset);
        if (nameEnd == std::string_view::npos || dataAt + in.u32(at + 4) > entry.size())
            throw Error(concat("The file is damaged: the sizes of member ",
                               split.entries.size() + 1, " do not agree."));
        split.entries.push_back(
            {entry.string(nameOffset), entry.bytes(dataAt, entry.u32(4)), entry.u64(12)});
        at += entry.size();
    }
    return split;
}

std::string ArSplit::write() const {
    std::string out;
    for (const std::uint64_t field : {std::uint64_t{0}, headerSize, nameOffset})
        appendInteger(out, field, 4);
    appendInteger(out, alignment, 4);
    const std::uint64_t step = std::max(alignment, 1U);
    for (const Entry& entry : entries) {
        const std::uint64_t nameEnd = out.size() + nameOffset + entry.name.size() + 1;
        const std::uint64_t dataAt = (nameEnd + step - 1) / step * step;
        const std::uint64_t offset = dataAt - out.size();
        if (dataAt + entry.data.size() > maxFileSize)
            throw Error("The file would be larger than the limit of 1 GiB.");
        appendInteger(out, offset + entry.data.size(), 4);
        appendInteger(out, entry.data.size(), 4);
        appendInteger(out, offset, 4);
        appendInteger(out, entry.time, 8);
        out += entry.name;
        out.resize(dataAt);
        out += entry.data;
    }
    return out;
}

ArList ArList::read(std::string_view bytes) {
    if (!bytes.starts_with(magic))
        failAsNoArchive(bytes);
    const ByteReader in(bytes);
    in.require(4, 4, "the number of splits");
    const std::uint32_t count = in.u32(4);
    in.require(8, 4, "the list of splits", count);
    if (count > maxSplits)
        throw Error(concat("The archive has more splits than the limit of ", maxSplits, '.'));
    ArList list;
    std::uint64_t at = 8;
    for (; list.splitSizes.size() < count; at += 4)
        list.splitSizes.push_back(in.u32(at));
    for (; at < in.size(); at += 1 + in.u8(at)) {
        checkMemberCount(list.names.size() + 1);
        list.names.emplace_back(in.bytes(at + 1, in.u8(at), "the last name"));
    }
    return list;
}

std::string ArList::write() const {
    std::string out(magic);
    appendInteger(out, splitSizes.size(), 4);
    for (const std::uint32_t size : splitSizes)
        appendInteger(out, size, 4);
    for (const std::string& name : names)
        (out += static_cast<char>(name.size())) += name;
    return out;
}

std::optional<ArPath> ArPath::of(std::string_view path) {
    if (hasExtension(path, ".ar"))
        return ArPath{std::string(path)};
    if (hasExtension(path, ".arl"))
        return ArPath{std::string(path.substr(0, path.size() - 1)), std::nullopt, true};
    const std::size_t dot = path.find_last_not_of("0123456789");
    if (dot == std::string_view::npos || path[dot] != '.' ||
        !hasExtension(path.substr(0, dot), ".ar"))
        return std::nullopt;
    const std::string digits(path.substr(dot + 1));
    if (digits.size() != 2 && (digits.size() != 3 || digits[0] == '0'))
        return std::nullopt;
    return ArPath{std::string(path.substr(0, dot)), static_cast<unsigned>(std::stoi(digits))};
}

std::string ArPath::list() const {
    return concat(unsplit, unsplit.ends_with('R') ? 'L' : 'l');
}

std::string ArPath::splitNumbered(std::size_t number) const {
    return concat(unsplit, number < 10 ? ".0" : ".", number);
}

std::string_view ArPath::name() const {
    const std::string_view file = fileNameOf(unsplit);
    return file.substr(0, file.size() - 3);
}

} // namespace setpiece
