#include "core/scenery/Collision.h"

#include "core/binary/Allowance.h"
#include "core/scenery/Instances.h"
#include "core/scenery/Reading.h"
#include "core/storage/LoosePaths.h"

#include <map>

namespace setpiece {
namespace {

Model::Part collisionPart(const ByteReader& vertices, std::uint64_t vertexSize,
                          const ByteReader& indices, std::uint64_t indexSize,
                          std::uint64_t triangleSize, Allowance& allowance) {
    const std::uint64_t vertexCount = vertices.size() / vertexSize;
    const std::uint64_t triangleCount = indices.size() / triangleSize;
    allowance.spend(vertexCount * sizeof(Model::Vertex));
    allowance.spend(triangleCount * 3 * sizeof(std::uint32_t));
    Model::Part part{.material = plainMaterial(),
                     .vertices = std::vector<Model::Vertex>(vertexCount)};
    for (std::uint64_t i = 0; i < vertexCount; ++i)
        part.vertices[i].position = floatsAt(vertices, i * vertexSize);
    part.indices.reserve(3 * triangleCount);
    for (std::uint64_t i = 0; i < triangleCount; ++i) {
        const auto corner = [&](std::uint64_t which) {
            return static_cast<std::uint32_t>(
                indices.integer(i * triangleSize + which * indexSize, indexSize));
        };
        if (const auto a = corner(0), b = corner(1), c = corner(2); a != b && b != c && a != c)
            part.indices.insert(part.indices.end(), {a, b, c});
    }
    return part;
}

/// The data section of a packfile, whose pointers hold nothing and are looked up in tables.
class Packfile {
public:
    explicit Packfile(std::string_view bytes) {
        const ByteReader file(bytes);
        if (!bytes.starts_with("\x57\xE0\xE0\x57") || file.bytes(0x10, 2) != "\4\1" ||
            file.bytes(0x28, 14) != "hk_2010.2.0-r1")
            throw Error("This is not the collision of Generations for the PC (Havok 2010.2).");
        const std::uint64_t header = sectionHeader(file, "__data__");
        data = sectionOf(file, header);
        const ByteReader names = sectionOf(file, sectionHeader(file, "__classnames__"));
        const auto eachRow = [&](std::uint64_t table, std::uint64_t size, auto take) {
            const std::uint64_t bounds = header + 24 + 4 * table;
            for (std::uint64_t at = file.u32(bounds); at + size <= file.u32(bounds + 4);
                 at += size) {
                if (data.u32(at) != 0xFFFF'FFFF)
                    take(data.u32(at), data.u32(at + size - 4));
            }
        };
        const auto point = [&](std::uint64_t from, std::uint64_t to) { m_pointers[from] = to; };
        eachRow(0, 8, point);
        eachRow(1, 12, point);
        eachRow(2, 12, [&](std::uint64_t object, std::uint64_t name) {
            classes[object] = shortStringAt(names, name);
        });
    }

    [[nodiscard]] std::optional<std::uint64_t> follow(std::uint64_t at) const {
        const auto found = m_pointers.find(at);
        return found == m_pointers.end() ? std::nullopt : std::optional(found->second);
    }
    [[nodiscard]] bool is(std::optional<std::uint64_t> object, std::string_view name) const {
        const auto found = object ? classes.find(*object) : classes.end();
        return found != classes.end() && found->second == name;
    }
    /// The bytes of the array at `at`, whose items have that size.
    [[nodiscard]] ByteReader array(std::uint64_t at, std::uint64_t size) const {
        const std::optional<std::uint64_t> first = follow(at);
        return ByteReader(first ? data.bytes(*first, data.u32(at + 4) * size, "an array") : "");
    }

    ByteReader data;
    std::map<std::uint64_t, std::string_view> classes;

private:
    static std::uint64_t sectionHeader(const ByteReader& file, std::string_view name) {
        for (std::uint64_t i = 0; i < file.u32(0x14); ++i) {
            if (const std::uint64_t at = 0x40 + 0x30 * i; file.bytes(at, 20).starts_with(name))
                return at;
        }
        throw Error(concat("The file is damaged: it has no section ", name, '.'));
    }
    static ByteReader sectionOf(const ByteReader& file, std::uint64_t header) {
        return ByteReader(file.bytes(file.u32(header + 20), file.u32(header + 36), "a section"));
    }

    std::unordered_map<std::uint64_t, std::uint64_t> m_pointers;
};

Model modelOfShape(const Packfile& file, std::uint64_t shape, Allowance& allowance) {
    Model model;
    const std::uint64_t count = file.array(shape + 0xF0, 4).size() / 4;
    allowance.spend(count * sizeof(Model::Part));
    for (std::uint64_t i = 0; i < count; ++i) {
        if (const auto part = file.follow(file.follow(shape + 0xF0).value_or(0) + 4 * i))
            model.add(collisionPart(file.array(*part + 8, 16), 16, file.array(*part + 0x2C, 4), 4,
                                    16, allowance));
    }
    return model;
}

} // namespace

std::vector<Piece> readBulletMesh(std::string_view file) {
    constexpr std::uint64_t shapeSize = 0x40;
    constexpr std::uint8_t hasShortIndices = 1, isConvex = 2;
    constexpr std::uint32_t liquid = 2, passThrough = 3, cameraOnly = 4;
    const ByteReader in = binaDataOf(file);
    if (in.u32(4) != 3)
        throw Error(concat("This is no collision mesh, or one of version ", in.u32(4),
                           ". Version 3 can be shown."));
    const std::uint64_t first = in.u64(8), count = in.u32(0x10);
    in.require(first, shapeSize, "the list of shapes", count);
    Allowance allowance(file);
    Model solid, passable;
    for (std::uint64_t at = first; at < first + count * shapeSize; at += shapeSize) {
        const std::uint32_t layer = in.u32(at + 4);
        const std::uint64_t indexSize = (in.u8(at) & hasShortIndices) != 0 ? 2 : 4;
        const std::uint64_t triangles = (in.u8(at) & isConvex) != 0 ? 0 : in.u32(at + 0x0C);
        const ByteReader vertices(
            in.bytes(in.u64(at + 0x20), std::uint64_t{12} * in.u32(at + 8), "a shape"));
        const ByteReader indices(
            triangles == 0 ? ""
                           : in.bytes(in.u64(at + 0x28), 3 * triangles * indexSize, "a shape"));
        Model::Part part =
            collisionPart(vertices, 12, indices, indexSize, 3 * indexSize, allowance);
        part.isWater = layer == liquid;
        (layer == passThrough || layer == cameraOnly ? passable : solid).add(std::move(part));
    }
    std::vector<Piece> pieces;
    for (Model* model : {&solid, &passable}) {
        if (!model->parts.empty())
            pieces.push_back({.model = std::make_shared<const Model>(std::move(*model)),
                              .role = model == &solid ? Piece::Role::Ground : Piece::Role::Sky});
    }
    return pieces;
}

std::vector<Piece> readHavok(std::string_view bytes) {
    const Packfile file(bytes);
    Allowance allowance(bytes);
    std::map<std::uint64_t, std::shared_ptr<const Model>> models;
    std::vector<Piece> pieces;
    for (const auto& [body, type] : file.classes) {
        std::optional<std::uint64_t> shape = file.follow(body + 0x10);
        if (shape && file.is(shape, "hkpMoppBvTreeShape"))
            shape = file.follow(*shape + 0x34);
        if (type != "hkpRigidBody" || !shape || !file.is(shape, "hkpStorageExtendedMeshShape"))
            continue;
        std::shared_ptr<const Model>& model = models[*shape];
        if (!model)
            model = std::make_shared<const Model>(modelOfShape(file, *shape, allowance));
        Piece piece{.model = model};
        if (const auto name = file.follow(body + 0x78))
            piece.name = shortStringAt(file.data, *name);
        for (int column = 0; column < 4; ++column)
            piece.placement[column] =
                Vec4(floatsAt(file.data, body + 0xF0 + 16 * column), column == 3 ? 1 : 0);
        checkPlacement(piece.placement);
        const std::string name = folded(piece.name);
        if (name.find("death") != std::string::npos || name.find("worldbox") != std::string::npos)
            piece.role = Piece::Role::Sky;
        pieces.push_back(std::move(piece));
    }
    return pieces;
}

} // namespace setpiece
