#include "core/binary/Wrappers.h"

#include "core/binary/Bytes.h"
#include "core/binary/Compression.h"

#include <mspack.h>

#include <cstdlib>
#include <cstring>
#include <vector>

namespace setpiece {
namespace {

constexpr std::string_view cabinetMagic = "MSCF";
constexpr std::string_view xcompressMagic = "\x0F\xF5\x12\xEE";
constexpr std::uint16_t lzxMethod = 3;
constexpr std::uint16_t fullFrame = 0x8000;

/// One compressed stream, as a cabinet describes it.
struct Stream {
    struct Block {
        std::uint32_t checksum;
        std::uint16_t unpackedSize;
        std::string_view packed;
    };
    std::uint16_t method = 0;
    std::vector<Block> blocks;
    std::uint64_t unpackedSize = 0;

    void add(const Block& block) {
        blocks.push_back(block);
        unpackedSize += block.unpackedSize;
    }
};

/// libmspack exports its decoders only through cabinets, and refuses the blanked headers that
/// published mods have. So every stream is handed to it in a regular cabinet of one file.
std::string cabinetOf(const Stream& stream) {
    constexpr std::uint64_t folderAt = 0x24, fileAt = 0x2C, blocksAt = 0x3E;
    std::string cabinet(cabinetMagic);
    cabinet.resize(blocksAt);
    putInteger(cabinet, 0x10, fileAt, 4);
    putInteger(cabinet, 0x18, 0x0103, 2);
    putInteger(cabinet, 0x1A, 1, 2);
    putInteger(cabinet, 0x1C, 1, 2);
    putInteger(cabinet, folderAt, blocksAt, 4);
    putInteger(cabinet, folderAt + 4, stream.blocks.size(), 2);
    putInteger(cabinet, folderAt + 6, stream.method, 2);
    putInteger(cabinet, fileAt, stream.unpackedSize, 4);
    cabinet[fileAt + 16] = 'a';
    for (const Stream::Block& block : stream.blocks) {
        appendInteger(cabinet, block.checksum, 4);
        appendInteger(cabinet, block.packed.size(), 2);
        appendInteger(cabinet, block.unpackedSize, 2);
        cabinet += block.packed;
    }
    putInteger(cabinet, 8, cabinet.size(), 4);
    return cabinet;
}

/// Gives libmspack `input` for every file that it reads, and appends what it writes to `output`.
struct MemorySystem : mspack_system {
    struct File : mspack_file {
        MemorySystem* system;
        std::size_t at = 0;
    };
    std::string input;
    std::string& output;

    MemorySystem(std::string cabinet, std::string& unpacked)
        : mspack_system{}, input(std::move(cabinet)), output(unpacked) {
        open = [](mspack_system* self, const char*, int) -> mspack_file* {
            return new File{{}, static_cast<MemorySystem*>(self)};
        };
        close = [](mspack_file* file) { delete static_cast<File*>(file); };
        read = [](mspack_file* handle, void* buffer, int size) {
            File& file = *static_cast<File*>(handle);
            const std::size_t count = file.system->input.copy(
                static_cast<char*>(buffer), static_cast<std::size_t>(size), file.at);
            file.at += count;
            return static_cast<int>(count);
        };
        write = [](mspack_file* file, void* buffer, int size) {
            static_cast<File*>(file)->system->output.append(static_cast<char*>(buffer),
                                                            static_cast<std::size_t>(size));
            return size;
        };
        seek = [](mspack_file* handle, off_t offset, int mode) {
            File& file = *static_cast<File*>(handle);
            const std::size_t size = file.system->input.size();
            const std::size_t to =
                static_cast<std::size_t>(offset) + (mode == MSPACK_SYS_SEEK_START ? 0
                                                    : mode == MSPACK_SYS_SEEK_CUR ? file.at
                                                                                  : size);
            file.at = std::min(to, size);
            return to > size ? -1 : 0;
        };
        tell = [](mspack_file* file) { return static_cast<off_t>(static_cast<File*>(file)->at); };
        message = stayQuiet;
        alloc = [](mspack_system*, std::size_t size) { return std::calloc(size, 1); };
        free = [](void* memory) { std::free(memory); };
        copy = [](void* from, void* to, std::size_t size) { std::memcpy(to, from, size); };
    }

    static void stayQuiet(mspack_file*, const char*, ...) {}
};

void appendUnpacked(std::string& unpacked, const Stream& stream) {
    const std::uint64_t expected = unpacked.size() + stream.unpackedSize;
    checkUnpackedSize(expected);
    MemorySystem system(cabinetOf(stream), unpacked);
    const std::unique_ptr<mscab_decompressor, void (*)(mscab_decompressor*)> decompressor(
        mspack_create_cab_decompressor(&system), mspack_destroy_cab_decompressor);
    mscabd_cabinet* cabinet = decompressor ? decompressor->open(decompressor.get(), "") : nullptr;
    if (!cabinet)
        failToUnpack();
    const int status = decompressor->extract(decompressor.get(), cabinet->files, "");
    decompressor->close(decompressor.get(), cabinet);
    if (status != MSPACK_ERR_OK || unpacked.size() != expected)
        failToUnpack();
}

std::string unpackCabinet(const ByteReader& file) {
    file.require(0, 0x2C, "the cabinet's header");
    const bool hasReserves = (file.u16(0x1E) & 4U) != 0;
    const std::uint64_t folder = hasReserves ? 0x28 + file.u16(0x24) : 0x24;
    const std::uint64_t blockReserve = hasReserves ? file.u8(0x27) : 0;
    Stream stream{file.u16(folder + 6)};
    std::uint64_t at = file.u32(folder);
    for (unsigned left = file.u16(folder + 4); left > 0; --left) {
        file.require(at, 8, "a compressed block");
        const std::string_view packed =
            file.bytes(at + 8 + blockReserve, file.u16(at + 4), "a compressed block");
        stream.add({blockReserve == 0 ? file.u32(at) : 0, file.u16(at + 6), packed});
        at += 8 + blockReserve + packed.size();
    }
    std::string unpacked;
    appendUnpacked(unpacked, stream);
    return unpacked;
}

Stream framesOf(const ByteReader& block, std::uint16_t method, std::uint64_t unpackedSize) {
    Stream stream{method};
    for (std::uint64_t at = 0; stream.unpackedSize < unpackedSize;) {
        block.require(at, 2, "a compressed block");
        std::uint16_t size = fullFrame;
        if (block.u8(at) == 0xFF) {
            size = block.u16(at + 1);
            at += 3;
        }
        const std::string_view packed = block.bytes(at + 2, block.u16(at), "a compressed block");
        if (size == 0 || packed.empty() || stream.blocks.size() == 0xFFFF)
            failToUnpack();
        stream.add({0, size, packed});
        at += 2 + packed.size();
    }
    return stream;
}

std::string unpackXCompress(const ByteReader& file) {
    file.require(0, 0x30, "the XCompress header");
    const auto method =
        static_cast<std::uint16_t>(lzxMethod | std::countr_zero(file.u32(0x10)) << 8U);
    const std::uint64_t size = file.u64(0x18);
    const std::uint64_t blockSize = file.u32(0x28);
    checkUnpackedSize(size);
    // Each block sets up a decoder, so that a file of tiny ones would take minutes.
    if (blockSize < std::min<std::uint64_t>(size, fullFrame))
        failToUnpack();
    std::string unpacked;
    for (std::uint64_t at = 0x30; unpacked.size() < size;) {
        file.require(at, 4, "a compressed block");
        const ByteReader block(file.bytes(at + 4, file.u32(at), "a compressed block"),
                               ByteOrder::Big);
        appendUnpacked(unpacked,
                       framesOf(block, method, std::min(blockSize, size - unpacked.size())));
        at += 4 + block.size();
    }
    if (unpacked.size() != size)
        failToUnpack();
    return unpacked;
}

} // namespace

bool isWrapped(std::string_view start) {
    return start.starts_with(cabinetMagic) || start.starts_with(xcompressMagic);
}

SharedText unwrapped(const SharedText& file) {
    if (!isWrapped(file.view))
        return file;
    return SharedText::of(file.view.starts_with(cabinetMagic)
                              ? unpackCabinet(ByteReader(file.view))
                              : unpackXCompress(ByteReader(file.view, ByteOrder::Big)));
}

} // namespace setpiece
