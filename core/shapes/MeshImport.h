#pragma once

#include "core/shapes/Mesh.h"

#include <memory>

struct aiMesh;
struct aiScene;

// The user's own meshes, as assimp reads them.
namespace setpiece {

struct MeshImport {
    struct Placing {
        std::string name;
        /// Places in the scene's list. Each has triangles, and only finite vertices.
        std::vector<unsigned> meshes;
        /// To metres, with Y up.
        Mat4 placement;
    };
    std::shared_ptr<const aiScene> scene;
    std::vector<Placing> placings;
};

/// Throws an Error that names the file, also if it has no triangles or `progress` returns false.
MeshImport importMesh(const std::string& path, const Progress& progress);
std::vector<std::uint32_t> trianglesIn(const aiMesh& mesh);

bool isGltfPath(std::string_view path);
/// The file that a mesh means by `name`: in any letter case, with `%20` for a space, or moved
/// beside the mesh. Empty if there is none. It never leads to another machine.
std::string fileNamedBy(const std::string& mesh, const std::string& name);

} // namespace setpiece
