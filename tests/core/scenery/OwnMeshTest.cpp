// The user's own glTF, OBJ and FBX files.
#include "core/scenery/Scenery.h"
#include "tests/support/ArchiveSupport.h"
#include "tests/support/SceneryFiles.h"

using namespace setpiece;
using namespace setpiece::test;

namespace {

/// Takes any file that starts with PNG for one pixel.
std::optional<Texture> decode(std::string_view file) {
    if (!file.starts_with("PNG"))
        return std::nullopt;
    return Texture{.width = 1, .height = 1, .bytes = std::string(file.substr(3, 4))};
}

/// One triangle that reaches to (100, 200, 300) in the file's own units and axes.
std::string fbxWith(const std::map<std::string, int>& settings) {
    std::string properties;
    for (const auto& [name, value] : settings)
        properties += concat("P: \"", name,
                             name == "UnitScaleFactor" ? R"(", "double", "Number", "",)"
                                                       : R"(", "int", "Integer", "",)",
                             value, '\n');
    return concat("; FBX 7.4.0 project file\nFBXHeaderExtension: {\nFBXVersion: 7400\n}\n"
                  "GlobalSettings: {\nProperties70: {\n",
                  properties, R"(}
}
Objects: {
Geometry: 1, "Geometry::a", "Mesh" {
Vertices: *9 {
a: 0,0,0,100,0,0,100,200,300
}
PolygonVertexIndex: *3 {
a: 0,1,-3
}
}
Model: 2, "Model::Hill", "Mesh" {
Version: 232
}
}
Connections: {
C: "OO",2,0
C: "OO",1,2
}
)");
}

/// Two nodes with one triangle, whose positions are shorts and whose coordinates are bytes.
std::string quantisedGltf(std::string_view uri) {
    return concat(R"({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0, 1]}],
        "extensionsUsed": ["KHR_mesh_quantization"], "extensionsRequired": ["KHR_mesh_quantization"],
        "nodes": [{"name": "Hill", "mesh": 0, "scale": [0.5, 0.5, 0.5]}, {"name": "Sky", "mesh": 0}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "material": 0}]}],
        "materials": [{"alphaMode": "MASK", "alphaCutoff": 0.25,
                       "pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}}],
        "textures": [{"source": 0}], "images": [{"bufferView": 1, "mimeType": "image/png"}],
        "accessors": [{"bufferView": 0, "componentType": 5122, "count": 3, "type": "VEC3"},
                      {"bufferView": 0, "byteOffset": 8, "componentType": 5121, "normalized": true,
                       "count": 3, "type": "VEC2"}],
        "bufferViews": [{"buffer": 0, "byteLength": 36, "byteStride": 12},
                        {"buffer": 0, "byteOffset": 36, "byteLength": 8}],
        "buffers": [{"byteLength": 44)",
                  uri.empty() ? "" : concat(R"(, "uri": ")", uri, '"'), "}]}");
}

const std::string quantisedBuffer =
    words({0xFFF8, 0, 0, 0x4'0000, 20, 0xFF, 0, 0, 0xFF00}) + "PNGrgba.";

} // namespace

class OwnMeshTest : public QObject {
    Q_OBJECT

    Machine m_machine;

private slots:
    void anFbxComesInMetresWithYUp() {
        const auto farCorner = [&](const std::map<std::string, int>& settings) {
            return loadMesh(putFile(m_machine / "a.fbx", fbxWith(settings)))
                .vertices.at(2)
                .position;
        };
        VERIFY_NEAR(farCorner({{"UnitScaleFactor", 1}}), {1, 2, 3});
        VERIFY_NEAR(farCorner({{"UnitScaleFactor", 100}}), {100, 200, 300});
        VERIFY_NEAR(farCorner({{"UpAxis", 2}, {"FrontAxis", 1}, {"FrontAxisSign", -1}}),
                    {1, 3, -2});
        const Piece piece = loadScenery(m_machine / "a.fbx").terrain.at(0);
        QCOMPARE(piece.name, "Hill");
        VERIFY_NEAR(piece.bounds().high, {1, 3, 0});
    }

    void aQuantisedGltfKeepsItsShapeAndItsTexture() {
        putFile(m_machine / "my stage.bin", quantisedBuffer);
        std::string json = quantisedGltf("");
        json.resize(alignUp(json.size(), 4), ' ');
        const std::string glb = concat("glTF", words({2, json.size() + 72, json.size()}), "JSON",
                                       json, words({44, 0x4E4942}), quantisedBuffer);
        const std::string inlined =
            "data:application/octet-stream;base64," +
            QByteArray::fromStdString(quantisedBuffer).toBase64().toStdString();
        for (const std::string& path :
             {putFile(m_machine / "a.gltf", quantisedGltf("my%20stage.bin")),
              putFile(m_machine / "100%41.gltf", quantisedGltf(inlined)),
              putFile(m_machine / "a.glb", glb)}) {
            const Scenery scenery = loadScenery(path, {.decodePicture = decode});
            QCOMPARE(scenery.terrain.size(), 2U);
            VERIFY_NEAR(scenery.terrain[0].bounds().low, {-4, 0, 0});
            VERIFY_NEAR(scenery.terrain[0].bounds().high, {0, 2, 10});
            QCOMPARE(scenery.terrain[0].model, scenery.terrain[1].model);
            QVERIFY(scenery.terrain[1].role == Piece::Role::Sky);
            const Model::Part& part = scenery.terrain[0].model->parts.at(0);
            QVERIFY(part.vertices[1].uv == glm::vec2(1, 0));
            QVERIFY(part.alpha == Model::Alpha::CutOut);
            QCOMPARE(part.material->threshold, 0.25F);
            QCOMPARE(part.material->texture->bytes, "rgba");
        }
    }

    void aGltfThatCannotBeReadRightIsRefused() {
        const auto refusal = [&](const std::string& text) {
            return errorOf([&] { loadScenery(putFile(m_machine / "b.gltf", text)); });
        };
        VERIFY_CONTAINS(refusal(quantisedGltf("gone.bin")), "\"gone.bin\" is not there");
        putFile(m_machine / "short.bin", "1234");
        VERIFY_CONTAINS(refusal(quantisedGltf("short.bin")), "a buffer view reaches past");
        VERIFY_CONTAINS(refusal(R"({"extensionsRequired": ["EXT_meshopt_compression"]})"),
                        "meshopt");
    }

    void anObjFindsItsPicturesOrIsGrey() {
        putFile(m_machine / "坂/My Hill.mtl", "newmtl a\nmap_Kd maps\\Moss.png\n"
                                              "newmtl b\nmap_Kd C:\\Users\\Else\\rock.dds\n"
                                              "newmtl c\nmap_Kd gone.png\nnewmtl d\nKd 1 0 0\n");
        putFile(m_machine / "坂/maps/moss.png", "PNGmoss");
        putFile(m_machine / "坂/rock.dds", ddsFile(8));
        std::string obj = "mtllib My Hill.mtl\nv 0 0 0\nv 0 0 1\nv 1 0 0\nvt 0 1\n";
        for (const char* name : {"a", "b", "c", "d"})
            obj += concat("o ", name, "\nusemtl ", name, "\nf 1/1 2/1 3/1\n");
        const Scenery scenery =
            loadScenery(putFile(m_machine / "坂/hill.obj", obj), {.decodePicture = decode});
        const auto part = [&](std::size_t i) { return scenery.terrain.at(i).model->parts.at(0); };
        QCOMPARE(scenery.problems.size(), 1U);
        QCOMPARE(scenery.problems[0].file, "gone.png");
        QCOMPARE(part(0).material->texture->bytes, "moss");
        QVERIFY(part(0).material->tint == glm::vec4(1) && part(0).vertices[0].uv == glm::vec2(0));
        QCOMPARE(part(1).material->texture->width, 8U);
        QVERIFY(part(2).material->tint == missingMaterial()->tint);
        QVERIFY(part(3).material->tint == glm::vec4(1, 0, 0, 1));
    }

    void aMeshWithoutMaterialsIsPlain() {
        const std::string path =
            putFile(m_machine / "plain.obj", "v 0 0 0\nv 0 0 1\nv 1 0 0\nf 1 2 3\n");
        QCOMPARE(loadScenery(path).terrain.at(0).model->parts.at(0).material, plainMaterial());
    }
};

QTEST_GUILESS_MAIN(OwnMeshTest)
#include "OwnMeshTest.moc"
