#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

// Unpacking throws an Error unless the data fills `unpacked` exactly.
namespace setpiece {

/// The most that one compressed part of an archive may unpack to.
constexpr std::uint64_t maxUnpackedSize = std::uint64_t{512} << 20U;
/// Throws an Error past that limit. Call it before allocating.
void checkUnpackedSize(std::uint64_t size);
[[noreturn]] void failToUnpack();

/// One raw block, without a frame.
std::string packLz4(std::string_view bytes);
void unpackLz4(std::string_view packed, std::span<char> unpacked);

/// One raw stream, without a zlib header.
std::string packDeflate(std::string_view bytes);
void unpackDeflate(std::string_view packed, std::span<char> unpacked);

std::uint32_t checksumOf(std::string_view bytes);

} // namespace setpiece
