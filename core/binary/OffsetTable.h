#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

// The table in which BINA files and PACx bodies list where their pointers are.
namespace setpiece {

/// Rising positions. Throws an Error if an entry is cut short.
std::vector<std::uint64_t> readOffsetTable(std::string_view table);
/// `positions` must rise, and be multiples of 4. Adds no padding.
void appendOffsetTable(std::string& file, std::span<const std::uint64_t> positions);

} // namespace setpiece
