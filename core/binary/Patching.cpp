#include "core/binary/Patching.h"

#include "core/text/Error.h"

#include <algorithm>

namespace setpiece {

std::string overPrevious(std::string wanted, std::string_view previous,
                         const std::function<Relaid(std::string_view)>& relay) {
    if (previous.empty())
        return wanted;
    const Relaid before = relay(previous);
    if (before.bytes == wanted)
        return std::string(previous);
    if (before.bytes.size() != wanted.size())
        return wanted;
    try {
        const std::vector<Region> ours = relay(before.bytes).regions;
        std::string file(previous);
        for (std::size_t i = 0; i < std::min(ours.size(), before.regions.size()); ++i) {
            const Region& theirs = before.regions[i];
            for (std::uint64_t offset = 0; offset < std::min(ours[i].size, theirs.size); ++offset) {
                if (const std::uint64_t at = ours[i].at + offset; wanted[at] != before.bytes[at])
                    file[theirs.at + offset] = wanted[at];
            }
        }
        if (relay(file).bytes == wanted)
            return file;
    } catch (const Error&) {
        // An object of another shape was written over the one before.
    }
    return wanted;
}

} // namespace setpiece
