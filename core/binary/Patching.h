#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace setpiece {

struct Region {
    std::uint64_t at;
    std::uint64_t size;
};

/// A file as we would write it, and where its values were found in the file that was read.
struct Relaid {
    std::string bytes;
    /// In an order that follows from the content alone.
    std::vector<Region> regions;
};

/// `previous` with the values of `wanted`, if they fit where its own are: its layout and its stray
/// bytes then stay. Otherwise `wanted`. `relay` reads a file and writes it again.
std::string overPrevious(std::string wanted, std::string_view previous,
                         const std::function<Relaid(std::string_view)>& relay);

} // namespace setpiece
