#include "core/scenery/TextureFile.h"

#include "core/scenery/Reading.h"
#include "core/storage/LoosePaths.h"

#include <algorithm>

namespace setpiece {
namespace {

constexpr std::uint32_t longestTextureSide = 16384;
constexpr std::uint64_t packageHeaderSize = 0x18, packageEntrySize = 24, packageBlockSize = 16;

struct DdsHeader {
    Texture shape;
    std::uint64_t size = 0x80;
    /// Of a picture that is not compressed: the bytes of a pixel, and the bits of each channel.
    std::uint64_t pixelSize = 4;
    std::array<std::uint32_t, 4> masks{0xFF'0000, 0xFF00, 0xFF, 0xFF00'0000};
};

void takeNumberedFormat(DdsHeader& header, std::uint32_t number) {
    const auto isAmong = [&](std::uint32_t first, std::uint32_t last) {
        return number >= first && number <= last;
    };
    header.size = 0x94;
    if (isAmong(70, 78))
        header.shape.format = std::array{Texture::Format::Bc1, Texture::Format::Bc2,
                                         Texture::Format::Bc3}[(number - 70) / 3];
    else if (isAmong(97, 99))
        header.shape.format = Texture::Format::Bc7;
    else if (isAmong(27, 29))
        std::swap(header.masks[0], header.masks[2]);
    else if (number != 87 && number != 91)
        throw Error(concat("Textures of DXGI format ", number, " cannot be shown."));
}

DdsHeader readDdsHeader(std::string_view file) {
    if (!file.starts_with("DDS "))
        throw Error("This is not a texture: it does not start with \"DDS \".");
    const ByteReader in(file);
    in.require(0, 0x80, "the header");
    DdsHeader header{{.width = in.u32(0x10), .height = in.u32(0x0C)}};
    Texture& shape = header.shape;
    const std::uint32_t side = std::max(shape.width, shape.height);
    if (shape.width == 0 || shape.height == 0 || side > longestTextureSide)
        throw Error(
            concat("A texture of ", shape.width, " by ", shape.height, " pixels cannot be shown."));
    shape.levels = std::clamp<std::uint32_t>(in.u32(0x1C), 1, std::bit_width(side));
    const std::string_view letters = in.bytes(0x54, 4);
    if (const std::uint32_t flags = in.u32(0x50); (flags & 4U) == 0) {
        const std::uint32_t bits = in.u32(0x58);
        if (bits == 0 || bits > 32 || bits % 8 != 0)
            throw Error(concat("Textures of ", bits, " bits a pixel cannot be shown."));
        const bool isGrey = (flags & 0x2'0000U) != 0;
        header.pixelSize = bits / 8;
        header.masks = {in.u32(0x5C), in.u32(isGrey ? 0x5C : 0x60), in.u32(isGrey ? 0x5C : 0x64),
                        (flags & 3U) != 0 ? in.u32(0x68) : 0};
    } else if (letters == "DX10") {
        takeNumberedFormat(header, in.u32(0x80));
    } else if (letters == "DXT1") {
        shape.format = Texture::Format::Bc1;
    } else if (letters == "DXT2" || letters == "DXT3") {
        shape.format = Texture::Format::Bc2;
    } else if (letters == "DXT4" || letters == "DXT5") {
        shape.format = Texture::Format::Bc3;
    } else {
        throw Error(concat("Textures of the format ", mention(letters), " cannot be shown."));
    }
    return header;
}

std::string toRgba(std::string_view pixels, const DdsHeader& header) {
    const ByteReader in(pixels);
    std::string rgba(pixels.size() / header.pixelSize * 4, '\xFF');
    for (std::size_t channel = 0; channel < 4; ++channel) {
        const std::uint64_t mask = header.masks[channel];
        const auto byte = static_cast<std::size_t>(std::countr_zero(mask) / 8);
        const bool isByte = byte < header.pixelSize && mask == std::uint64_t{0xFF} << (8 * byte);
        for (std::size_t i = 0, at = 0; mask != 0 && i < rgba.size();
             i += 4, at += header.pixelSize)
            rgba[i + channel] =
                isByte ? pixels[at + byte]
                       : static_cast<char>((in.integer(at, header.pixelSize) & mask) * 255 / mask);
    }
    return rgba;
}

/// With as many of the levels as `pixels` has.
Picture pictureIn(const SharedText& pixels, DdsHeader header) {
    const bool isPlain = header.shape.format == Texture::Format::Rgba8;
    std::vector<std::size_t> starts{0};
    for (std::uint32_t level = 0; level < header.shape.levels; ++level) {
        const std::size_t size = header.shape.sizeOfLevel(level);
        const std::size_t end = starts.back() + (isPlain ? size / 4 * header.pixelSize : size);
        if (end > pixels.view.size())
            break;
        starts.push_back(end);
    }
    if (starts.size() == 1)
        throw Error("The file is cut off: it ends inside its picture.");
    header.shape.levels = static_cast<std::uint32_t>(starts.size() - 1);
    return {header.shape, [=](std::uint32_t first) {
                const auto kept = pixels.view.substr(starts[first], starts.back() - starts[first]);
                return isPlain ? toRgba(kept, header) : std::string(kept);
            }};
}

void dropLevels(Texture& shape, std::uint32_t count) {
    shape.width = std::max(shape.width >> count, 1U);
    shape.height = std::max(shape.height >> count, 1U);
    shape.levels = shape.levels > count ? shape.levels - count : 1;
}

} // namespace

Picture Picture::of(Texture decoded) {
    std::string bytes = std::exchange(decoded.bytes, {});
    std::size_t from = 0;
    for (Texture level = decoded; level.width > 1 || level.height > 1; ++decoded.levels) {
        const std::size_t width = level.width, height = level.height;
        dropLevels(level, 1);
        const std::size_t to = bytes.size();
        bytes.resize(to + level.sizeOfLevel(0));
        const std::size_t right = width > 1 ? 4 : 0, below = height > 1 ? 4 * width : 0;
        for (std::size_t i = 0; to + i < bytes.size(); ++i) {
            const std::size_t x = i / 4 % level.width, y = i / 4 / level.width;
            unsigned sum = 2;
            for (const std::size_t step : {std::size_t{0}, right, below, right + below})
                sum += static_cast<unsigned char>(bytes[from + 8 * (y * width + x) + i % 4 + step]);
            bytes[to + i] = static_cast<char>(sum / 4);
        }
        from = to;
    }
    return {decoded, [shape = Picture{decoded},
                      all = SharedText::of(std::move(bytes))](std::uint32_t first) {
                return std::string(all.view.substr(all.view.size() - shape.sizeFrom(first)));
            }};
}

std::size_t Picture::sizeFrom(std::uint32_t firstLevel) const {
    std::size_t size = 0;
    for (std::uint32_t level = firstLevel; level < shape.levels; ++level)
        size += shape.sizeOfLevel(level);
    return size;
}

TextureFile readTexture(const SharedText& file) {
    if (!file.view.starts_with("NTSI")) {
        const DdsHeader header = readDdsHeader(file.view);
        return {pictureIn({file.owner, file.view.substr(header.size)}, header)};
    }
    const ByteReader in(file.view);
    const std::uint64_t smallAt = std::uint64_t{0x18} + in.u32(0x0C);
    const std::string_view preview = in.bytes(smallAt, in.u32(0x10), "the small picture");
    DdsHeader header = readDdsHeader(file.view.substr(smallAt + preview.size()));
    const Texture whole = header.shape;
    dropLevels(header.shape, std::min(in.u32(0x14), 31U));
    const bool isCompressed = whole.format != Texture::Format::Rgba8;
    return {pictureIn({file.owner, preview}, header),
            std::string(isCompressed ? shortStringAt(in, 0x18) : ""), whole};
}

TexturePackage::TexturePackage(Reader reader) : m_reader(std::move(reader)) {
    const std::string header = m_reader(0, packageHeaderSize);
    if (!header.starts_with("PSTN"))
        throw Error("This is not a package of textures: it does not start with \"PSTN\".");
    const std::uint64_t size = ByteReader(header).u64(0x10);
    if (size > (std::uint64_t{64} << 20U))
        throw Error("The file is damaged: its tables are too large.");
    m_tables = m_reader(0, size);
    const ByteReader in(m_tables);
    in.require(packageHeaderSize, packageEntrySize, "the list of textures", in.u32(8));
    for (std::uint64_t i = 0; i < in.u32(8); ++i) {
        const std::uint64_t at = packageHeaderSize + i * packageEntrySize;
        m_entries.emplace(folded(shortStringAt(in, in.u64(at + 16))), at);
    }
}

std::optional<Picture> TexturePackage::find(std::string_view name, Texture shape) const {
    const auto entry = m_entries.find(folded(name));
    if (entry == m_entries.end())
        return std::nullopt;
    const ByteReader in(m_tables);
    const std::uint64_t first = packageHeaderSize + in.u32(8) * packageEntrySize +
                                in.u32(entry->second + 4) * packageBlockSize;
    shape.levels = std::min(shape.levels, in.u32(entry->second + 8));
    std::vector<std::uint64_t> starts;
    for (std::uint32_t level = 0; level < shape.levels; ++level) {
        const std::uint64_t block = first + level * packageBlockSize;
        if (in.u64(block + 8) != shape.sizeOfLevel(level))
            break;
        starts.push_back(in.u64(block));
    }
    // A mod's stub may have the name of another picture of the game's.
    if (starts.empty())
        return std::nullopt;
    shape.levels = static_cast<std::uint32_t>(starts.size());
    return Picture{shape, [shape, starts, reader = m_reader](std::uint32_t firstLevel) {
                       std::string bytes;
                       for (std::uint32_t level = firstLevel; level < shape.levels; ++level)
                           bytes += reader(starts[level], shape.sizeOfLevel(level));
                       return bytes;
                   }};
}

std::shared_ptr<const Texture> TextureBudget::take(const Picture& picture) {
    const std::size_t share = m_left / std::max<std::size_t>(m_waiting, 1);
    m_waiting -= m_waiting > 0 ? 1 : 0;
    std::uint32_t first = 0;
    while (first + 1 < picture.shape.levels && picture.sizeFrom(first) > share)
        ++first;
    if (picture.sizeFrom(first) > m_left)
        throw Error("The memory for textures is used up, and this one has no smaller level.");
    auto texture = std::make_shared<Texture>(picture.shape);
    dropLevels(*texture, first);
    texture->bytes = picture.bytesFrom(first);
    m_left -= texture->bytes.size();
    return texture;
}

} // namespace setpiece
