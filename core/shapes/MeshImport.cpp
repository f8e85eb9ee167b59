#include "core/shapes/MeshImport.h"

#include "core/shapes/Quantised.h"
#include "core/storage/LoosePaths.h"
#include "core/text/Error.h"
#include "core/text/Files.h"

#include <assimp/Importer.hpp>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/ProgressHandler.hpp>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

#include <QFileInfo>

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

/// Gives assimp the mesh under its bare name, and other files as `fileNamedBy` finds them.
class MeshFiles : public Assimp::IOSystem {
public:
    MeshFiles(std::string path, SharedText bytes)
        : m_path(std::move(path)), m_bytes(std::move(bytes)) {}

    bool Exists(const char* name) const override { return !fileNamedBy(m_path, name).empty(); }
    [[nodiscard]] char getOsSeparator() const override { return '/'; }
    Assimp::IOStream* Open(const char* name, const char*) override {
        const std::string path = fileNamedBy(m_path, name);
        if (path.empty())
            return nullptr;
        const std::string_view bytes =
            m_opened.emplace_back(name == fileNameOf(m_path) ? m_bytes : readFile(path)).view;
        return new Assimp::MemoryIOStream(reinterpret_cast<const std::uint8_t*>(bytes.data()),
                                          bytes.size());
    }
    void Close(Assimp::IOStream* stream) override { delete stream; }

private:
    std::string m_path;
    SharedText m_bytes;
    std::vector<SharedText> m_opened;
};

/// An FBX states its unit, in centimetres, and which of its axes point right, up and to the front.
Mat4 fbxToMetres(const aiScene& scene) {
    const auto number = [&](const std::string& key, double otherwise) {
        std::int32_t whole = 0;
        float single = 0;
        if (!scene.mMetaData || scene.mMetaData->Get(key, otherwise))
            return otherwise;
        return scene.mMetaData->Get(key, whole)    ? whole
               : scene.mMetaData->Get(key, single) ? single
                                                   : otherwise;
    };
    Mat3 axes(0);
    int row = 0;
    for (const std::string axis : {"CoordAxis", "UpAxis", "FrontAxis"}) {
        axes[static_cast<int>(std::clamp(number(axis, row), 0.0, 2.0))][row] =
            number(axis + "Sign", 1) < 0 ? -1 : 1;
        ++row;
    }
    return Mat4((glm::determinant(axes) == 0 ? Mat3(1) : axes) * number("UnitScaleFactor", 1) /
                100.0);
}

Mat4 matrixOf(const aiMatrix4x4& given) {
    Mat4 matrix(1);
    for (unsigned i = 0; i < 12; ++i)
        matrix[static_cast<int>(i % 4)][static_cast<int>(i / 4)] = given[i / 4][i % 4];
    return matrix;
}

std::vector<MeshImport::Placing> placingsIn(const aiScene& scene, const Mat4& ofRoot) {
    std::vector<MeshImport::Placing> placings;
    for (std::vector<std::pair<const aiNode*, Mat4>> waiting{{scene.mRootNode, ofRoot}};
         !waiting.empty();) {
        const auto [node, placement] = waiting.back();
        waiting.pop_back();
        for (unsigned i = node->mNumChildren; i-- > 0;)
            waiting.emplace_back(node->mChildren[i],
                                 placement * matrixOf(node->mChildren[i]->mTransformation));
        MeshImport::Placing placing{QString(node->mName.C_Str()).toStdString(), {}, placement};
        for (const unsigned number : std::span(node->mMeshes, node->mNumMeshes)) {
            if ((scene.mMeshes[number]->mPrimitiveTypes & aiPrimitiveType_TRIANGLE) != 0)
                placing.meshes.push_back(number);
        }
        if (placing.meshes.empty())
            continue;
        if (!(glm::length(placement[0] + placement[1] + placement[2] + placement[3]) < 1e9))
            throw Error("The mesh has a node that is not at a finite point.");
        placings.push_back(std::move(placing));
    }
    return placings;
}

MeshImport importedFrom(const std::string& path, const Progress& progress) {
    if (!isMeshPath(path))
        throw Error("A mesh must be a .gltf, .glb, .obj or .fbx file.");
    SharedText bytes = readFile(path);
    if (isGltfPath(path))
        bytes = withFloatVertices(bytes, [&](const std::string& name) {
            const std::string buffer = fileNamedBy(path, name);
            if (buffer.empty())
                throw Error(concat("Cannot read the mesh: ", mention(name), " is not there."));
            return readFile(buffer);
        });
    Assimp::Importer importer;
    auto* handler = new ProgressRelay(progress);
    importer.SetProgressHandler(handler);
    importer.SetIOHandler(new MeshFiles(path, bytes));
    const aiScene* scene = importer.ReadFile(
        std::string(fileNameOf(path)), aiProcess_ValidateDataStructure | aiProcess_Triangulate);
    // assimp catches the handler's exception, and loses its message.
    handler->throwIfStopped();
    if (!scene)
        throw Error(concat("Cannot read the mesh: ", importer.GetErrorString()));
    for (const aiMesh* mesh : std::span(scene->mMeshes, scene->mNumMeshes)) {
        for (const aiVector3D& point : std::span(mesh->mVertices, mesh->mNumVertices)) {
            if (!(std::abs(point.x) + std::abs(point.y) + std::abs(point.z) < 1e9F))
                throw Error("The mesh has a vertex that is not a finite point.");
        }
    }
    // In place of an FBX's root, into which only some versions of assimp put the same.
    std::vector<MeshImport::Placing> placings = placingsIn(
        *scene, hasExtension(path, ".fbx") ? fbxToMetres(*scene)
                                           : matrixOf(scene->mRootNode->mTransformation));
    if (placings.empty())
        throw Error("The mesh has no triangles.");
    return {std::shared_ptr<const aiScene>(importer.GetOrphanedScene()), std::move(placings)};
}

} // namespace

bool isGltfPath(std::string_view path) {
    return hasExtension(path, ".gltf") || hasExtension(path, ".glb");
}

bool isMeshPath(std::string_view path) {
    return isGltfPath(path) || hasExtension(path, ".obj") || hasExtension(path, ".fbx");
}

std::string fileNamedBy(const std::string& mesh, const std::string& name) {
    const std::string folder = parentOf(absolutePath(mesh));
    for (std::string spelling :
         {name, QByteArray::fromPercentEncoding(QByteArray::fromStdString(name)).toStdString()}) {
        std::ranges::replace(spelling, '\\', '/');
        const bool isOnThisMachine =
            spelling.size() > 2 &&
            (spelling[1] == ':' ||
             (spelling[0] == '/' && spelling[1] != '/' && spelling[1] != '?'));
        for (const std::string& path :
             {pathUnder(folder, spelling), isOnThisMachine ? spelling : std::string(),
              pathUnder(folder, fileNameOf(spelling))}) {
            if (QFileInfo(QString::fromStdString(path)).isFile())
                return path;
        }
    }
    return {};
}

MeshImport importMesh(const std::string& path, const Progress& progress) {
    return blamingFile(path, [&] { return importedFrom(path, progress); });
}

std::vector<std::uint32_t> trianglesIn(const aiMesh& mesh) {
    std::vector<std::uint32_t> indices;
    indices.reserve(std::size_t{3} * mesh.mNumFaces);
    for (const aiFace& face : std::span(mesh.mFaces, mesh.mNumFaces)) {
        if (face.mNumIndices == 3)
            indices.insert(indices.end(), face.mIndices, face.mIndices + 3);
    }
    return indices;
}

Mesh loadMesh(const std::string& path, const Progress& progress) {
    const MeshImport file = importMesh(path, progress);
    Mesh mesh;
    for (const MeshImport::Placing& placing : file.placings) {
        const Mat3 ofNormals = glm::transpose(inverted(placing.placement).value_or(Mat4(0)));
        for (const unsigned number : placing.meshes) {
            const aiMesh& part = *file.scene->mMeshes[number];
            const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
            for (unsigned i = 0; i < part.mNumVertices; ++i) {
                const aiVector3D& point = part.mVertices[i];
                // Without a normal, the viewport shades each face flat.
                const aiVector3D given = part.HasNormals() ? part.mNormals[i] : aiVector3D();
                const Vec3 normal = ofNormals * Vec3(given.x, given.y, given.z);
                mesh.vertices.push_back(
                    {transformPoint(placing.placement, {point.x, point.y, point.z}),
                     normal == Vec3(0) ? normal : glm::normalize(normal),
                     {}});
                mesh.bounds.add(mesh.vertices.back().position);
            }
            for (const std::uint32_t index : trianglesIn(part))
                mesh.indices.push_back(first + index);
        }
    }
    return mesh;
}

} // namespace setpiece
