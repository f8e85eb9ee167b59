#include "core/shapes/Mesh.h"
#include "core/text/Error.h"
#include "core/text/Files.h"

#include <assimp/Importer.hpp>
#include <assimp/ProgressHandler.hpp>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

#include <algorithm>

namespace setpiece {
namespace {

class ProgressRelay : public Assimp::ProgressHandler {
public:
    explicit ProgressRelay(Progress report) : m_report(std::move(report)) {}
    bool Update(float fraction) override {
        m_stopped = m_stopped || (m_report && !m_report(std::max(fraction, 0.0F)));
        // assimp ignores the result, so only an exception stops it.
        throwIfStopped();
        return true;
    }
    void throwIfStopped() const {
        if (m_stopped)
            throw Error("The loading was stopped.");
    }

private:
    Progress m_report;
    bool m_stopped = false;
};

void append(Mesh& mesh, const aiMesh& part) {
    const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
    for (unsigned i = 0; i < part.mNumVertices; ++i) {
        const glm::vec3 position(part.mVertices[i].x, part.mVertices[i].y, part.mVertices[i].z);
        if (!(glm::length(position) < 1e9F))
            throw Error("The mesh has a vertex that is not a finite point.");
        // Without a normal, the viewport shades each face flat.
        const aiVector3D normal = part.HasNormals() ? part.mNormals[i] : aiVector3D();
        mesh.vertices.push_back({position, {normal.x, normal.y, normal.z}, {}});
        mesh.bounds.add(position);
    }
    for (const aiFace& face : std::span(part.mFaces, part.mNumFaces)) {
        for (unsigned corner = 0; face.mNumIndices == 3 && corner < 3; ++corner)
            mesh.indices.push_back(first + face.mIndices[corner]);
    }
}

} // namespace

bool isMeshPath(std::string_view path) {
    constexpr std::array extensions{".gltf", ".glb", ".obj", ".fbx"};
    return std::ranges::any_of(
        extensions, [&](const char* extension) { return hasExtension(path, extension); });
}

Mesh loadMesh(const std::string& path, const Progress& progress) {
    return blamingFile(path, [&] {
        if (!isMeshPath(path))
            throw Error("A mesh must be a .gltf, .glb, .obj or .fbx file.");
        if (FileStamp::of(path).size > maxFileSize)
            throw Error("The file is larger than the limit of 1 GiB.");
        Assimp::Importer importer;
        auto* handler = new ProgressRelay(progress);
        importer.SetProgressHandler(handler);
        const aiScene* scene =
            importer.ReadFile(path, aiProcess_ValidateDataStructure | aiProcess_Triangulate |
                                        aiProcess_PreTransformVertices);
        // assimp catches the handler's exception, and loses its message.
        handler->throwIfStopped();
        if (!scene)
            throw Error(concat("Cannot read the mesh: ", importer.GetErrorString()));
        Mesh mesh;
        for (const aiMesh* part : std::span(scene->mMeshes, scene->mNumMeshes))
            append(mesh, *part);
        if (mesh.indices.empty())
            throw Error("The mesh has no triangles.");
        return mesh;
    });
}

} // namespace setpiece
