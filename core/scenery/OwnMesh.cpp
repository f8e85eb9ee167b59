#include "core/scenery/OwnMesh.h"

#include "core/scenery/Library.h"
#include "core/scenery/Roles.h"
#include "core/scenery/TextureFile.h"
#include "core/shapes/MeshImport.h"
#include "core/text/Files.h"

#include <assimp/GltfMaterial.h>
#include <assimp/scene.h>

#include <glm/exponential.hpp>

namespace setpiece {
namespace {

/// One of the file's materials, as the parts that use it need it.
struct OwnMaterial {
    std::shared_ptr<Material> material = std::make_shared<Material>();
    Model::Alpha alpha = Model::Alpha::Opaque;
    std::string picture;
    unsigned uvSet = 0;
    aiUVTransform uvTransform;
};

/// glTF gives its colours in linear light, and the viewport takes them as they are shown.
glm::vec4 shownColour(const aiColor4D& colour, bool isLinear) {
    const glm::vec3 light = glm::max(glm::vec3(colour.r, colour.g, colour.b), 0.0F);
    return {isLinear ? glm::pow(light, glm::vec3(1 / 2.2F)) : light, colour.a};
}

OwnMaterial ownMaterialOf(const aiMaterial& given, bool isGltf) {
    OwnMaterial own;
    Material& material = *own.material;
    material.name = given.GetName().C_Str();
    // Exporters are careless with which side is the front.
    material.isTwoSided = true;
    aiString picture, mode;
    std::array<aiTextureMapMode, 3> wraps{};
    given.GetTexture(aiTextureType_DIFFUSE, 0, &picture, nullptr, &own.uvSet, nullptr, nullptr,
                     wraps.data());
    given.Get(AI_MATKEY_UVTRANSFORM_DIFFUSE(0), own.uvTransform);
    own.picture = picture.C_Str();
    const auto wrapOf = [](aiTextureMapMode wrap) {
        return wrap == aiTextureMapMode_Wrap     ? Material::Wrap::Repeat
               : wrap == aiTextureMapMode_Mirror ? Material::Wrap::Mirror
                                                 : Material::Wrap::Clamp;
    };
    material.wrapU = wrapOf(wraps[0]);
    material.wrapV = wrapOf(wraps[1]);

    aiColor4D colour(1, 1, 1, 1);
    // In OBJ and FBX a texture replaces the colour.
    if (isGltf || (own.picture.empty() && material.name != AI_DEFAULT_MATERIAL_NAME))
        given.Get(AI_MATKEY_COLOR_DIFFUSE, colour);
    given.Get(AI_MATKEY_OPACITY, colour.a);
    material.tint = shownColour(colour, isGltf);
    given.Get(AI_MATKEY_GLTF_ALPHAMODE, mode);
    given.Get(AI_MATKEY_GLTF_ALPHACUTOFF, material.threshold);
    // Some exporters write an opacity of 0 for a solid material.
    if (isGltf ? mode == aiString("BLEND") : colour.a > 0 && colour.a < 1) {
        own.alpha = Model::Alpha::Blended;
        return own;
    }
    material.tint.a = 1;
    if (isGltf ? mode == aiString("MASK") : given.GetTextureCount(aiTextureType_OPACITY) > 0)
        own.alpha = Model::Alpha::CutOut;
    return own;
}

Model::Part ownPartOf(const aiMesh& mesh, const OwnMaterial& own, bool isGltf) {
    Model::Part part{.material = own.material, .alpha = own.alpha, .indices = trianglesIn(mesh)};
    if (own.picture.empty() && !mesh.HasVertexColors(0) && own.material->tint == glm::vec4(1))
        part.material = plainMaterial();
    const aiVector3D* uvs = mesh.mTextureCoords[mesh.HasTextureCoords(own.uvSet) ? own.uvSet : 0];
    const aiUVTransform& shift = own.uvTransform;
    part.vertices.resize(mesh.mNumVertices);
    for (unsigned i = 0; i < mesh.mNumVertices; ++i) {
        Model::Vertex& vertex = part.vertices[i];
        vertex.position = {mesh.mVertices[i].x, mesh.mVertices[i].y, mesh.mVertices[i].z};
        if (mesh.HasNormals())
            vertex.normal = {mesh.mNormals[i].x, mesh.mNormals[i].y, mesh.mNormals[i].z};
        if (uvs)
            vertex.uv = {uvs[i].x * shift.mScaling.x + shift.mTranslation.x,
                         1 - (uvs[i].y * shift.mScaling.y + shift.mTranslation.y)};
        if (mesh.HasVertexColors(0))
            vertex.colour = colourOf(shownColour(mesh.mColors[0][i], isGltf));
    }
    return part;
}

SharedText pictureFileOf(const aiScene& scene, const std::string& mesh, const std::string& name) {
    if (const aiTexture* inside = scene.GetEmbeddedTexture(name.c_str());
        inside && inside->mHeight == 0)
        return {nullptr, {reinterpret_cast<const char*>(inside->pcData), inside->mWidth}};
    const std::string path = fileNamedBy(mesh, name);
    if (path.empty())
        throw Error("The picture is not there, so what uses it is drawn grey.");
    return readFile(path);
}

Picture ownPictureOf(const SharedText& file, const SceneryOptions& options) {
    if (file.view.starts_with("DDS "))
        return readTexture(file).picture;
    std::optional<Texture> decoded =
        options.decodePicture ? options.decodePicture(file.view) : std::nullopt;
    if (!decoded)
        throw Error("The picture is damaged or of an unknown kind, so what uses it is drawn grey.");
    return Picture::of(std::move(*decoded));
}

std::vector<Error> loadOwnTextures(const aiScene& scene, const std::string& path,
                                   const std::map<unsigned, OwnMaterial>& materials,
                                   const SceneryOptions& options) {
    std::map<std::string, std::vector<Material*>> users;
    for (const auto& [number, own] : materials) {
        if (!own.picture.empty())
            users[own.picture].push_back(own.material.get());
    }
    ProblemList problems;
    TextureBudget budget(options.textureBudget, users.size());
    double done = 0;
    for (const auto& entry : users) {
        if (options.progress && !options.progress(0.7 + 0.3 * done++ / users.size()))
            throw Error("The loading was stopped.");
        const std::string& name = entry.first;
        std::shared_ptr<const Texture> texture;
        problems.attempt(name.starts_with('*') ? path : name, [&] {
            texture = budget.take(ownPictureOf(pictureFileOf(scene, path, name), options));
        });
        for (Material* material : entry.second) {
            material->texture = texture;
            if (!texture)
                material->tint = missingMaterial()->tint;
        }
    }
    return problems.sorted();
}

} // namespace

Scenery loadOwnMesh(const std::string& path, const SceneryOptions& options) {
    const MeshImport file = importMesh(
        path, [&](double done) { return !options.progress || options.progress(0.7 * done); });
    const bool isGltf = isGltfPath(path);
    std::map<unsigned, OwnMaterial> materials;
    std::map<std::vector<unsigned>, std::shared_ptr<Model>> models;
    Scenery scenery;
    for (const MeshImport::Placing& placing : file.placings) {
        std::shared_ptr<Model>& model = models[placing.meshes];
        if (!model) {
            model = std::make_shared<Model>(Model{placing.name});
            for (const unsigned number : placing.meshes) {
                const aiMesh& mesh = *file.scene->mMeshes[number];
                const auto [own, isNew] = materials.try_emplace(mesh.mMaterialIndex);
                if (isNew)
                    own->second =
                        ownMaterialOf(*file.scene->mMaterials[mesh.mMaterialIndex], isGltf);
                model->add(ownPartOf(mesh, own->second, isGltf));
            }
        }
        scenery.terrain.push_back({placing.name, model, placing.placement});
    }
    findSkiesAndSeas(scenery.terrain);
    if (!options.isBare)
        scenery.problems = loadOwnTextures(*file.scene, path, materials, options);
    return scenery;
}

} // namespace setpiece
