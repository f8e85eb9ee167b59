#include "core/scenery/Mirage.h"

namespace setpiece {
namespace {

constexpr std::uint64_t mirageNodeSize = 16;

std::string_view finestLevelOf(const ByteReader& file) {
    for (std::uint64_t at = 0x10; at < file.size();) {
        const std::uint64_t sizeAt = alignUp(at + 8 + shortStringAt(file, at + 8).size() + 1, 4);
        const std::string_view content =
            file.bytes(sizeAt + 4, file.u32(sizeAt), "a level of detail");
        if (file.bytes(at, 8) == "NEDMDLV5")
            return content;
        at = sizeAt + 4 + content.size();
    }
    throw Error("The file is damaged: it has no level of detail.");
}

} // namespace

Mirage::Mirage(std::string_view file)
    : in(file, ByteOrder::Big), allowance(file),
      m_hasRelativeOffsets(file.starts_with("NEDARCV1")) {
    if (m_hasRelativeOffsets)
        in = ByteReader(finestLevelOf(in), ByteOrder::Big);
    in.require(0, 0x18, "the header");
    if ((in.u8(0) & 0x80U) != 0) {
        readNodes();
    } else {
        version = in.u32(4);
        root = m_base = in.u32(0x0C);
    }
}

void Mirage::readNodes() {
    constexpr std::uint32_t hasNoChildren = 0x2000'0000, isLast = 0x4000'0000;
    m_base = 0x10;
    for (std::vector<std::uint64_t> waiting{m_base}; !waiting.empty();) {
        const std::uint64_t at = waiting.back();
        waiting.pop_back();
        allowance.spend(mirageNodeSize);
        const std::string_view name = in.bytes(at + 8, 8, "a node of the header");
        const std::uint32_t flags = in.u32(at);
        if (name == "Contexts") {
            version = in.u32(at + 4);
            root = at + mirageNodeSize;
        } else if (name == "Topology") {
            hasStrips = in.u32(at + 4) != 3;
        }
        if ((flags & isLast) == 0)
            waiting.push_back(at + (flags & (hasNoChildren - 1)));
        if ((flags & hasNoChildren) == 0 && name != "Contexts")
            waiting.push_back(at + mirageNodeSize);
    }
    if (root == 0)
        throw Error("The file is damaged: its header does not say where its content is.");
}

std::uint64_t Mirage::follow(std::uint64_t at) const {
    const std::uint64_t target =
        m_hasRelativeOffsets ? at + static_cast<std::uint64_t>(
                                        static_cast<std::int32_t>(ByteReader(in.view()).u32(at)))
                             : m_base + in.u32(at);
    in.require(target, 0, "an offset");
    return target;
}

std::vector<std::uint64_t> Mirage::table(std::uint64_t count, std::uint64_t at) {
    if (count == 0)
        return {};
    const std::uint64_t first = follow(at);
    in.require(first, 4, "a list", count);
    allowance.spend(count * sizeof(std::uint64_t));
    std::vector<std::uint64_t> targets(count);
    for (std::uint64_t i = 0; i < count; ++i)
        targets[i] = follow(first + 4 * i);
    return targets;
}

} // namespace setpiece
