#include "core/binary/Compression.h"

#include "core/text/Error.h"

#include <lz4.h>
#define ZLIB_CONST
#include <zlib.h>

namespace setpiece {
namespace {

constexpr int rawStream = -MAX_WBITS;

z_stream streamBetween(std::string_view from, std::span<char> to) {
    z_stream stream{};
    stream.next_in = reinterpret_cast<const Bytef*>(from.data());
    stream.avail_in = static_cast<uInt>(from.size());
    stream.next_out = reinterpret_cast<Bytef*>(to.data());
    stream.avail_out = static_cast<uInt>(to.size());
    return stream;
}

} // namespace

void checkUnpackedSize(std::uint64_t size) {
    if (size > maxUnpackedSize)
        throw Error(concat("The file would unpack to ", size >> 20U,
                           " MiB, which is past the limit of ", maxUnpackedSize >> 20U, " MiB."));
}

void failToUnpack() {
    throw Error("The file is damaged: its compressed data cannot be unpacked.");
}

std::string packLz4(std::string_view bytes) {
    const auto size = static_cast<int>(bytes.size());
    const int room = LZ4_compressBound(size);
    std::string packed(static_cast<std::size_t>(room), '\0');
    packed.resize(
        static_cast<std::size_t>(LZ4_compress_default(bytes.data(), packed.data(), size, room)));
    return packed;
}

void unpackLz4(std::string_view packed, std::span<char> unpacked) {
    const auto size = static_cast<int>(unpacked.size());
    if (LZ4_decompress_safe(packed.data(), unpacked.data(), static_cast<int>(packed.size()),
                            size) != size)
        failToUnpack();
}

std::string packDeflate(std::string_view bytes) {
    std::string packed(deflateBound(nullptr, static_cast<uLong>(bytes.size())), '\0');
    z_stream stream = streamBetween(bytes, packed);
    if (deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, rawStream, MAX_MEM_LEVEL,
                     Z_DEFAULT_STRATEGY) != Z_OK)
        throw std::bad_alloc();
    deflate(&stream, Z_FINISH);
    packed.resize(stream.total_out);
    deflateEnd(&stream);
    return packed;
}

void unpackDeflate(std::string_view packed, std::span<char> unpacked) {
    z_stream stream = streamBetween(packed, unpacked);
    if (inflateInit2(&stream, rawStream) != Z_OK)
        throw std::bad_alloc();
    const bool whole = inflate(&stream, Z_FINISH) == Z_STREAM_END && stream.avail_out == 0;
    inflateEnd(&stream);
    if (!whole)
        failToUnpack();
}

std::uint32_t checksumOf(std::string_view bytes) {
    return static_cast<std::uint32_t>(
        crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

} // namespace setpiece
