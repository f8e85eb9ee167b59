#pragma once

#include "core/text/Error.h"

namespace setpiece {

/// Limits what a reader takes out of a file. Many pointers may share a target, so a small file
/// could unfold without end.
class Allowance {
public:
    explicit Allowance(std::string_view file) : m_left(8 * file.size() + (4U << 20U)) {}

    void spend(std::uint64_t bytes) {
        if (bytes > m_left)
            throw Error("The file is damaged: it refers to far more values than it has room for.");
        m_left -= bytes;
    }
    std::string copy(std::string_view bytes) {
        spend(bytes.size());
        return std::string(bytes);
    }

private:
    std::uint64_t m_left;
};

} // namespace setpiece
