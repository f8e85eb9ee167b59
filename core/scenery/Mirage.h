#pragma once

#include "core/binary/Allowance.h"
#include "core/scenery/Reading.h"

#include <vector>

namespace setpiece {

/// The big-endian container of models, materials and instances. It views the file's bytes, and its
/// positions are those of `in`. Everything throws an Error for a damaged file.
class Mirage {
public:
    /// Of a file with levels of detail, it takes the finest.
    explicit Mirage(std::string_view file);

    /// Where the offset at `at` leads.
    [[nodiscard]] std::uint64_t follow(std::uint64_t at) const;
    [[nodiscard]] std::string_view string(std::uint64_t at) const {
        return shortStringAt(in, follow(at));
    }
    /// Where the `count` offsets lead, to which the offset at `at` leads.
    std::vector<std::uint64_t> table(std::uint64_t count, std::uint64_t at);
    /// A count, and then the offset of its table.
    std::vector<std::uint64_t> list(std::uint64_t at) { return table(in.u32(at), at + 4); }

    ByteReader in;
    Allowance allowance;
    std::uint32_t version = 0;
    std::uint64_t root = 0;
    bool hasStrips = true;

private:
    void readNodes();

    std::uint64_t m_base = 0;
    bool m_hasRelativeOffsets = false;
};

} // namespace setpiece
