#pragma once

#include "core/shapes/Geometry.h"
#include "core/text/Node.h"
#include "core/text/Progress.h"

#include <array>
#include <functional>

namespace setpiece {

/// Red, green, blue, alpha.
using Colour = std::array<std::uint8_t, 4>;
/// From `#rrggbb`.
std::optional<Colour> parseColour(std::string_view text);

struct Mesh {
    struct Vertex {
        glm::vec3 position;
        glm::vec3 normal;
        /// Alpha says how much of this colour shows, in place of the type's.
        Colour tint;
    };
    std::vector<Vertex> vertices;
    std::vector<std::uint32_t> indices;
    Box bounds;

    [[nodiscard]] std::array<Vec3, 3> triangle(std::size_t index) const {
        return {vertices[indices[3 * index]].position, vertices[indices[3 * index + 1]].position,
                vertices[indices[3 * index + 2]].position};
    }
};

/// Builds a shape from a list of parts, as docs/types.md describes. `fail` must throw.
Mesh buildShape(Node parts, const std::function<void(Node, const std::string&)>& fail);
/// glTF, OBJ or FBX. `progress` gets 0 to 1 and stops the loading by returning false.
/// Throws an Error that names the file.
Mesh loadMesh(const std::string& path, const Progress& progress = {});
bool isMeshPath(std::string_view path);

} // namespace setpiece
