#pragma once

#include "core/shapes/Mesh.h"

#include <memory>
#include <string>
#include <vector>

// What scenery is made of: plain data that is made on any thread, and then shared and never
// changed.
namespace setpiece {

struct HeightField;

/// A picture as a graphics card takes it. Its first row is at texture coordinate 0.
struct Texture {
    enum class Format : std::uint8_t { Bc1, Bc2, Bc3, Bc7, Rgba8 };
    Format format = Format::Rgba8;
    std::uint32_t width = 0;
    std::uint32_t height = 0;
    /// At least 1. The chain may end before it reaches one pixel.
    std::uint32_t levels = 1;
    /// All levels back to back, the largest first.
    std::string bytes;

    /// The bytes of 4 by 4 pixels, or for Rgba8 of one.
    [[nodiscard]] std::size_t blockSize() const;
    [[nodiscard]] std::size_t sizeOfLevel(std::uint32_t level) const;
};

/// The colour is texture x tint x the vertex's colour.
struct Material {
    enum class Wrap : std::uint8_t { Repeat, Mirror, Clamp };
    std::string name;
    /// Null counts as white. A material or a picture that is missing has a grey tint.
    std::shared_ptr<const Texture> texture;
    glm::vec4 tint{1};
    /// A part that is cut out drops the pixels with less alpha.
    float threshold = 0.5F;
    bool isTwoSided = false;
    bool isAdditive = false;
    Wrap wrapU = Wrap::Repeat;
    Wrap wrapV = Wrap::Repeat;
};

struct Model {
    struct Vertex {
        glm::vec3 position{0};
        /// Zero where the face is to be shaded flat.
        glm::vec3 normal{0};
        glm::vec2 uv{0};
        /// Its alpha counts only in a blended part.
        Colour colour{255, 255, 255, 255};
    };
    enum class Alpha : std::uint8_t { Opaque, CutOut, Blended };
    struct Part {
        /// Never null. Parts that look alike share one.
        std::shared_ptr<const Material> material;
        Alpha alpha = Alpha::Opaque;
        /// The games keep seas and rivers in a slot of their own.
        bool isWater = false;
        std::vector<Vertex> vertices;
        /// Three to a triangle, anticlockwise from the front. There may be none.
        std::vector<std::uint32_t> indices;
    };

    std::string name;
    std::vector<Part> parts;
    Box bounds;
    /// If there is one, it answers rays, and the parts are only a thinned grid to draw.
    std::shared_ptr<const HeightField> field;

    /// Takes the part into the bounds. Throws an Error for an index or a position out of range.
    void add(Part part);
};

/// One placing of a model.
struct Piece {
    enum class Role : std::uint8_t {
        Ground,
        /// Water, or a sheet far wider than the stage: drawn, but no ground and nothing to frame.
        Sea,
        /// Encloses or roofs the stage, as do the death planes of collision: never in the way.
        Sky
    };
    /// Need not be unique.
    std::string name;
    std::shared_ptr<const Model> model;
    /// It may mirror, which turns the triangles inside out.
    Mat4 placement{1};
    Role role = Role::Ground;

    [[nodiscard]] Box bounds() const;
};

/// From red, green, blue and alpha between 0 and 1.
inline Colour colourOf(const glm::vec4& fractions) {
    const auto channel = [](float fraction) {
        return static_cast<std::uint8_t>(fraction > 0 ? (fraction < 1 ? fraction * 255.99F : 255)
                                                      : 0);
    };
    return {channel(fractions.r), channel(fractions.g), channel(fractions.b), channel(fractions.a)};
}

/// A two-sided grey, for what has no material.
std::shared_ptr<const Material> plainMaterial();
/// Another, for a material that could not be read.
std::shared_ptr<const Material> missingMaterial();

} // namespace setpiece
