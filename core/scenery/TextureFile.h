#pragma once

#include "core/scenery/Model.h"
#include "core/text/SharedText.h"

#include <unordered_map>

// Everything here throws an Error for a damaged file.
namespace setpiece {

/// A picture with all of its levels, before it is cut down to the budget.
struct Picture {
    /// Without its bytes.
    Texture shape;
    /// Gives the bytes of the levels from this one on.
    std::function<std::string(std::uint32_t firstLevel)> bytesFrom;

    /// Adds the smaller levels to one level of Rgba8.
    static Picture of(Texture decoded);
    [[nodiscard]] std::size_t sizeFrom(std::uint32_t firstLevel) const;
};

struct TextureFile {
    /// Of a streamed texture, only its small picture.
    Picture picture;
    /// Where the whole of a streamed texture is, without `.ntsp`, and its shape.
    std::string package;
    Texture whole;
};

/// A .dds, or the stub of a streamed one.
TextureFile readTexture(const SharedText& file);

/// An .ntsp, of which only the tables are kept in memory.
class TexturePackage {
public:
    /// Gives exactly those bytes of the file, or throws.
    using Reader = std::function<std::string(std::uint64_t at, std::uint64_t size)>;

    explicit TexturePackage(Reader reader);
    /// Nothing if it has no texture of that name, in any letter case.
    [[nodiscard]] std::optional<Picture> find(std::string_view name, Texture shape) const;

private:
    Reader m_reader;
    std::string m_tables;
    /// Where each name's entry is.
    std::unordered_map<std::string, std::uint64_t> m_entries;
};

/// Shares memory out among pictures. What one leaves over goes to those after it, so give it the
/// small ones first.
class TextureBudget {
public:
    TextureBudget(std::size_t bytes, std::size_t pictures) : m_left(bytes), m_waiting(pictures) {}
    /// Without the levels that exceed its share. Throws an Error if even the last does not fit.
    std::shared_ptr<const Texture> take(const Picture& picture);

private:
    std::size_t m_left;
    std::size_t m_waiting;
};

} // namespace setpiece
