#include "core/scenery/ModelFile.h"

#include "core/scenery/Mirage.h"

#include <glm/packing.hpp>

namespace setpiece {
namespace {

enum class ElementUse : std::uint8_t { Position = 0, Normal = 3, Coordinate = 5, Colour = 10 };
enum class ElementFormat : std::uint32_t {
    Floats2 = 0x2C23A5,
    Floats3 = 0x2A23B9,
    Floats4 = 0x1A23A6,
    Halves2 = 0x2C235F,
    Halves4 = 0x1A2360,
    Tens = 0x2A2187,
    Elevens = 0x2A2190,
    Bytes = 0x1A2086,
    End = 0xFFFF'FFFF
};

/// The signed number in `count` bits from `first`, as a fraction of the largest.
float fractionIn(std::uint32_t bits, unsigned first, unsigned count) {
    const auto value = static_cast<std::int32_t>(bits << (32 - first - count)) >> (32 - count);
    return static_cast<float>(value) / static_cast<float>((1U << (count - 1)) - 1);
}

glm::vec2 halvesIn(std::uint32_t bits) {
    return glm::unpackHalf2x16(std::rotl(bits, 16));
}

/// Calls `store(vertex, value)` for each vertex. Returns false for a format that is not known.
template <class Store>
bool readElement(std::string_view bytes, std::uint64_t offset, ElementFormat format,
                 std::vector<Model::Vertex>& vertices, Store store) {
    const ByteReader in(bytes, ByteOrder::Big);
    const auto each = [&](auto valueAt) {
        const std::uint64_t stride = bytes.size() / vertices.size();
        for (std::size_t i = 0; i < vertices.size(); ++i)
            store(vertices[i], valueAt(i * stride + offset));
        return true;
    };
    using Four = glm::vec4;
    switch (format) {
    case ElementFormat::Floats2:
        return each([in](auto at) { return Four(in.f32(at), in.f32(at + 4), 0, 1); });
    case ElementFormat::Floats3:
        return each([in](auto at) { return Four(in.f32(at), in.f32(at + 4), in.f32(at + 8), 1); });
    case ElementFormat::Floats4:
        return each([in](auto at) {
            return Four(in.f32(at), in.f32(at + 4), in.f32(at + 8), in.f32(at + 12));
        });
    case ElementFormat::Halves2:
        return each([in](auto at) { return Four(halvesIn(in.u32(at)), 0, 1); });
    case ElementFormat::Halves4:
        return each([in](auto at) { return Four(halvesIn(in.u32(at)), halvesIn(in.u32(at + 4))); });
    case ElementFormat::Tens:
        return each([in](auto at) {
            const std::uint32_t bits = in.u32(at);
            return Four(fractionIn(bits, 0, 10), fractionIn(bits, 10, 10), fractionIn(bits, 20, 10),
                        1);
        });
    case ElementFormat::Elevens:
        return each([in](auto at) {
            const std::uint32_t bits = in.u32(at);
            return Four(fractionIn(bits, 0, 11), fractionIn(bits, 11, 11), fractionIn(bits, 22, 10),
                        1);
        });
    case ElementFormat::Bytes:
        return each([in](auto at) {
            return Four(in.u8(at + 3), in.u8(at + 2), in.u8(at + 1), in.u8(at)) / 255.0F;
        });
    default:
        return false;
    }
}

std::vector<Model::Vertex> verticesOf(Mirage& file, std::uint64_t mesh, std::uint8_t uvSet) {
    const std::uint64_t count = file.in.u32(mesh + 0x0C);
    if (count == 0)
        return {};
    const std::string_view bytes =
        file.in.bytes(file.follow(mesh + 0x14), count * file.in.u32(mesh + 0x10), "a mesh");
    file.allowance.spend(count * sizeof(Model::Vertex));
    std::vector<Model::Vertex> vertices(count);
    bool hasPositions = false, hasWantedSet = false;
    constexpr std::uint64_t elementSize = 12, mostElements = 64;
    const std::uint64_t first = file.follow(mesh + 0x18);
    for (std::uint64_t at = first; at < first + mostElements * elementSize; at += elementSize) {
        const auto format = ElementFormat{file.in.u32(at + 4)};
        if (format == ElementFormat::End)
            break;
        const auto read = [&](auto store) {
            return readElement(bytes, file.in.u16(at + 2), format, vertices, store);
        };
        const auto use = ElementUse{file.in.u8(at + 9)};
        const std::uint8_t set = file.in.u8(at + 10);
        if (use == ElementUse::Position && set == 0) {
            hasPositions |= read([](Model::Vertex& to, glm::vec4 value) { to.position = value; });
        } else if (use == ElementUse::Normal && set == 0) {
            read([](Model::Vertex& to, glm::vec4 value) { to.normal = value; });
        } else if (use == ElementUse::Colour && set == 0) {
            read([](Model::Vertex& to, glm::vec4 value) { to.colour = colourOf(value); });
        } else if (use == ElementUse::Coordinate && (set == uvSet || set == 0) && !hasWantedSet) {
            hasWantedSet =
                read([](Model::Vertex& to, glm::vec4 value) { to.uv = value; }) && set == uvSet;
        }
    }
    if (!hasPositions)
        throw Error("A mesh has no positions, or has them in a format that is not known.");
    return vertices;
}

std::vector<std::uint32_t> trianglesOf(Mirage& file, std::uint64_t mesh) {
    const std::uint64_t count = file.in.u32(mesh + 4);
    if (count == 0)
        return {};
    const ByteReader in(file.in.bytes(file.follow(mesh + 8), 2 * count, "a list of triangles"),
                        ByteOrder::Big);
    const std::uint64_t most = file.hasStrips ? 3 * count : count;
    file.allowance.spend(most * sizeof(std::uint32_t));
    std::vector<std::uint32_t> indices(most);
    std::size_t filled = 0;
    const auto addClockwise = [&](std::uint32_t a, std::uint32_t b, std::uint32_t c) {
        if (a == b || b == c || a == c)
            return;
        indices[filled++] = a;
        indices[filled++] = c;
        indices[filled++] = b;
    };
    if (file.hasStrips) {
        std::uint32_t a = 0, b = 0, length = 0;
        for (std::uint64_t at = 0; at < in.size(); at += 2) {
            const std::uint32_t c = in.u16(at);
            length = c == 0xFFFF ? 0 : length + 1;
            if (length >= 3)
                addClockwise(a, length % 2 == 1 ? b : c, length % 2 == 1 ? c : b);
            a = std::exchange(b, c);
        }
    } else {
        for (std::uint64_t at = 0; at + 6 <= in.size(); at += 6)
            addClockwise(in.u16(at), in.u16(at + 2), in.u16(at + 4));
    }
    indices.resize(filled);
    indices.shrink_to_fit();
    return indices;
}

} // namespace

Model readModel(std::string_view bytes, const MaterialSource& materialNamed) {
    Mirage file(bytes);
    if (file.version < 2 || file.version > 6)
        throw Error(concat("This is no model, or one of version ", file.version,
                           ". Versions 2 to 6 can be shown."));
    Model model;
    const auto addMeshes = [&](const std::vector<std::uint64_t>& meshes, Model::Alpha alpha,
                               bool isWater) {
        file.allowance.spend(meshes.size() * sizeof(Model::Part));
        for (const std::uint64_t mesh : meshes) {
            MaterialUse use = materialNamed(file.string(mesh));
            model.add({std::move(use.material), alpha, isWater, verticesOf(file, mesh, use.uvSet),
                       trianglesOf(file, mesh)});
        }
    };
    const bool hasGroups = file.version >= 5;
    for (const std::uint64_t group : hasGroups ? file.list(file.root) : std::vector{file.root}) {
        addMeshes(file.list(group), Model::Alpha::Opaque, false);
        addMeshes(file.list(group + 8), Model::Alpha::Blended, false);
        addMeshes(file.list(group + 0x10), Model::Alpha::CutOut, false);
        const std::uint64_t specials = hasGroups ? file.in.u32(group + 0x18) : 0;
        const std::vector<std::uint64_t> names = file.table(specials, group + 0x1C);
        const std::vector<std::uint64_t> counts = file.table(specials, group + 0x20);
        for (std::uint64_t slot = 0; slot < specials; ++slot)
            addMeshes(file.table(file.in.u32(counts[slot]), file.follow(group + 0x24) + 4 * slot),
                      Model::Alpha::Blended, shortStringAt(file.in, names[slot]) == "water");
    }
    return model;
}

} // namespace setpiece
