#pragma once

#include "core/binary/Bina.h"
#include "core/storage/archive/PacFile.h"

#include <glm/vec3.hpp>

#include <array>

// Small files of each format of scenery. All is inline, since the fuzzers use them too.
namespace setpiece::test {

using NamedFiles = std::vector<std::pair<std::string, std::string>>;

inline std::uint32_t bitsOf(float value) {
    return std::bit_cast<std::uint32_t>(value);
}

/// Numbers of four bytes each.
inline std::string words(std::initializer_list<std::uint64_t> values,
                         ByteOrder order = ByteOrder::Little) {
    std::string bytes;
    for (const std::uint64_t value : values)
        appendInteger(bytes, value, 4, order);
    return bytes;
}

inline std::string floats(std::initializer_list<float> values,
                          ByteOrder order = ByteOrder::Little) {
    std::string bytes;
    for (const float value : values)
        appendInteger(bytes, bitsOf(value), 4, order);
    return bytes;
}

enum class Header { Plain, Tree, Levels };

class MirageWriter {
public:
    MirageWriter(Header header, std::uint32_t version, std::uint64_t rootSize) : m_header(header) {
        constexpr auto big = ByteOrder::Big;
        bytes = header == Header::Plain
                    ? words({0, version, 0, 0x18, 0, 0}, big)
                    : words({0x8000'0000, 0x0133'054A, 0, 0, 0x4000'0000, 1}, big) + "Model   " +
                          words({0x2000'0010, 3}, big) + "Topology" +
                          words({0x6000'0010, version}, big) + "Contexts";
        root = add(std::string(rootSize, '\0'));
    }
    std::uint64_t add(std::string_view data) {
        bytes.resize(alignUp(bytes.size(), 4));
        bytes += data;
        return bytes.size() - data.size();
    }
    void put(std::uint64_t at, std::uint64_t value, std::uint64_t size = 4) {
        putInteger(bytes, at, value, size, ByteOrder::Big);
    }
    void point(std::uint64_t at, std::uint64_t target) {
        if (m_header == Header::Levels)
            putInteger(bytes, at, target - at, 4);
        else
            put(at, target - (m_header == Header::Plain ? 0x18 : 0x10));
    }
    void name(std::uint64_t at, const std::string& text) { point(at, add(text + '\0')); }
    /// A table of one offset, which leads to `size` zeros. Returns where those are.
    std::uint64_t single(std::uint64_t at, std::uint64_t size) {
        const std::uint64_t table = add(std::string(4 + size, '\0'));
        point(at, table);
        point(table, table + 4);
        return table + 4;
    }
    [[nodiscard]] std::string finish() const {
        using namespace std::string_literals;
        if (m_header != Header::Levels)
            return bytes;
        return "NEDARCV1\0\0\0\0arc\0NEDLDIV1lodinfo\0\0\0\0\4far!NEDMDLV5model\0\0\0"s +
               words({bytes.size()}, ByteOrder::Big) + bytes;
    }

    std::string bytes;
    std::uint64_t root = 0;

private:
    Header m_header;
};

enum class Slot { Opaque, Transparent, PunchThrough, Water };

/// A square that faces up, from the origin to (side, 0, side). Its texture coordinates run to 1 in
/// set 0 and to 2 in set 1, and its vertices are orange.
inline std::string squareModel(const std::string& material, Header header = Header::Plain,
                               Slot slot = Slot::Opaque, float side = 10) {
    using namespace std::string_literals;
    constexpr auto big = ByteOrder::Big;
    MirageWriter file(header, 5, 8);
    file.put(file.root, 1);
    const std::uint64_t group = file.single(file.root + 4, 0x2C);
    file.put(group + 8 * static_cast<unsigned>(slot), 1);
    std::uint64_t mesh = 0;
    if (slot == Slot::Water) {
        file.bytes.replace(file.single(group + 0x1C, 8), 5, "water");
        file.put(file.single(group + 0x20, 4), 1);
        const std::uint64_t table = file.add(words({0}));
        file.point(group + 0x24, table);
        mesh = file.single(table, 0x1C);
    } else {
        mesh = file.single(group + 8 * static_cast<unsigned>(slot) + 4, 0x1C);
    }
    file.name(mesh, material);
    // Each ends with a triangle that repeats an index.
    const std::string indices = header == Header::Plain ? "\0\0\0\1\0\2\0\3\xFF\xFF\0\0\0\0\0\1"s
                                                        : "\0\0\0\1\0\2\0\1\0\3\0\2\0\2\0\2\0\1"s;
    file.put(mesh + 4, indices.size() / 2);
    file.point(mesh + 8, file.add(indices));
    std::string vertices;
    for (const unsigned corner : {0U, 1U, 2U, 3U}) {
        const unsigned x = corner % 2, z = corner / 2;
        vertices += floats({side * x, 0, side * z}, big) +
                    words({511U << 10U, x * 0x3C00'0000 + z * 0x3C00, 0x4000'80FF}, big) +
                    floats({2.0F * x, 2.0F * z}, big);
    }
    file.put(mesh + 0x0C, 4);
    file.put(mesh + 0x10, vertices.size() / 4);
    file.point(mesh + 0x14, file.add(vertices));
    file.point(mesh + 0x18, file.add(words({0,  0x2A23B9,    0,        12, 0x2A2187, 0x3'0000,
                                            16, 0x2C235F,    0x5'0000, 20, 0x1A2086, 0xA'0000,
                                            24, 0x2C23A5,    0x5'0100, 0,  0x123456, 0x6'0000,
                                            0,  0xFFFF'FFFF, 0},
                                           big)));
    return file.finish();
}

inline void putTextureRecord(MirageWriter& file, std::uint64_t at, const std::string& picture) {
    file.name(at, picture);
    file.put(at + 4, 0x0102'0100);
    file.name(at + 8, "diffuse");
}

/// Two-sided and tinted (0.5, 1, 0.25). It takes set 1, clamped in U and mirrored in V. In version
/// 1, `picture` names a .texset.
inline std::string materialFile(const std::string& picture, std::uint32_t version = 3) {
    MirageWriter file(Header::Plain, version, 0x1C);
    file.name(file.root, "Common_d");
    file.put(file.root + 0x10, 0x3301'0000);
    file.put(file.root + 0x14, 0x0100'0001);
    const std::uint64_t parameter = file.single(file.root + 0x18, 12);
    file.name(parameter + 4, "diffuse");
    file.point(parameter + 8, file.add(floats({0.5F, 1, 0.25F, 0}, ByteOrder::Big)));
    if (version == 1)
        file.name(file.root + 8, picture);
    else
        putTextureRecord(file, file.single(file.root + 0x0C, 12), picture);
    return file.finish();
}

inline std::string textureSetFile(const std::string& record) {
    MirageWriter file(Header::Plain, 0, 8);
    file.put(file.root, 1);
    file.bytes.replace(file.single(file.root + 4, record.size() + 1), record.size(), record);
    return file.finish();
}

inline std::string textureRecordFile(const std::string& picture) {
    MirageWriter file(Header::Plain, 1, 12);
    putTextureRecord(file, file.root, picture);
    return file.finish();
}

inline std::string ddsHeader(std::uint32_t side, std::uint32_t levels,
                             std::string_view letters = "DXT1") {
    std::string header = "DDS " + words({124, 0, side, side, 0, 0, levels});
    header.resize(0x50);
    header += concat(words({4}), letters);
    header.resize(0x80);
    return header;
}

/// A level of a square DXT1 texture, whose bytes are all `fill`.
inline std::string dxtLevel(std::uint32_t side, char fill) {
    return std::string(std::size_t{8} * std::max(side * side / 16, 1U), fill);
}

/// With all levels, whose bytes are `a`, `b` and so on.
inline std::string ddsFile(std::uint32_t side) {
    std::string file = ddsHeader(side, std::bit_width(side));
    for (char fill = 'a'; side > 0; side /= 2)
        file += dxtLevel(side, fill++);
    return file;
}

/// Of 16 by 16 pixels, with a small picture whose bytes are `s`.
inline std::string streamedStub(const std::string& package) {
    return concat("NTSI", words({1, 0, package.size() + 1, 8, 2}), package, '\0', dxtLevel(4, 's'),
                  ddsHeader(16, 2));
}

/// With the two levels of such a stub, whose bytes are `p` and `q`.
inline std::string texturePackage(const std::string& name) {
    const std::uint64_t end = 0x50 + name.size() + 1;
    return concat("PSTN", words({1, 1, 2, end, 0, 0, 0, 2, 0x10'0010, 0x50, 0}),
                  words({end, 0, 128, 0, end + 128, 0, 32, 0}), name, '\0', dxtLevel(16, 'p'),
                  dxtLevel(8, 'q'));
}

inline std::string instanceInfo(const std::string& name, const std::string& model, glm::vec3 at) {
    MirageWriter file(Header::Plain, 5, 12);
    file.name(file.root, model);
    file.point(file.root + 4,
               file.add(floats({1, 0, 0, at.x, 0, 1, 0, at.y, 0, 0, 1, at.z, 0, 0, 0, 1},
                               ByteOrder::Big)));
    file.name(file.root + 8, name);
    return file.finish();
}

struct CloudPoint {
    std::string name;
    std::string model;
    glm::vec3 at{0};
    glm::vec3 angles{0};
    float scale = 1;
};

inline std::string pointCloud(const std::vector<CloudPoint>& points) {
    BinaWriter file;
    file.data = "CPIC" + words({2, 0, 0, points.size(), 0});
    file.putPointer(8, file.data.size());
    for (const auto& [name, model, at, angles, scale] : points) {
        const std::uint64_t start = file.allocate(16, 8);
        file.putString(start, name);
        file.putString(start + 8, model);
        file.data +=
            floats({at.x, at.y, at.z, angles.x, angles.y, angles.z, 0, scale, scale, scale, 0, 0});
    }
    return file.finish();
}

inline std::string gismoFile(const std::string& model) {
    BinaWriter file;
    file.allocate(16, 8);
    file.putString(8, model);
    return file.finish();
}

/// For each layer a triangle that faces up, each 5 m below the one before.
inline std::string bulletMesh(const std::vector<std::uint32_t>& layers) {
    BinaWriter file;
    file.data = words({0, 3, 0, 0, layers.size(), 0});
    const std::uint64_t first = file.allocate(0x40 * layers.size(), 8);
    file.putPointer(8, first);
    for (std::size_t i = 0; i < layers.size(); ++i) {
        const std::uint64_t at = first + 0x40 * i;
        const float y = -5.0F * static_cast<float>(i);
        file.data.replace(at, 16, words({i % 2, layers[i], 3, 1}));
        file.putPointer(at + 0x20, file.data.size());
        file.data += floats({0, y, 0, 0, y, 10, 10, y, 0});
        file.putPointer(at + 0x28, file.data.size());
        file.data += i % 2 == 1 ? words({0x1'0000, 2, 0}) : words({0, 1, 2});
    }
    return file.finish();
}

/// One body at (0, height, 0), with the triangle of `bulletMesh`.
inline std::string havokFile(const std::string& name, float height) {
    using namespace std::string_literals;
    constexpr std::uint64_t tree = 0x130, shape = 0x170, parts = 0x270, part = 0x280,
                            vertices = 0x2C0, indices = 0x2F0, nameAt = 0x300;
    const std::string classes = "hkpRigidBody\0hkpMoppBvTreeShape\0hkpStorageExtendedMeshShape\0"s;
    std::string data(vertices, '\0');
    data.replace(0xF0, 64, floats({1, 0, 0, 9, 0, 1, 0, 9, 0, 0, 1, 9, 0, height, 0, 9}));
    putInteger(data, shape + 0xF4, 1, 4);
    putInteger(data, part + 0x0C, 3, 4);
    putInteger(data, part + 0x30, 4, 4);
    data += floats({0, 0, 0, 9, 0, 0, 10, 9, 10, 0, 0, 9}) + words({0, 1, 2, 77}) + name + '\0';
    const std::uint64_t local = data.size();
    data += words({0x78, nameAt, shape + 0xF0, parts, part + 8, vertices, part + 0x2C, indices,
                   0xFFFF'FFFF, 0});
    const std::uint64_t global = data.size();
    data += words({0x10, 1, tree, tree + 0x34, 1, shape, parts, 1, part});
    const std::uint64_t objects = data.size();
    data += words({0, 0, 0, tree, 0, 13, shape, 0, 32});
    std::string file =
        "\x57\xE0\xE0\x57" + words({0, 0, 0, 0x0104, 2, 0, 0, 0, 0}) + "hk_2010.2.0-r1";
    file.resize(0x40);
    file += "__classnames__\0\0\0\0\0\0"s + words({0xA0, 0, 0, 0, classes.size(), 0, 0});
    file += "__data__\0\0\0\0\0\0\0\0\0\0\0\0"s +
            words({0xA0 + classes.size(), local, global, objects, data.size(), 0, 0});
    return file + classes + data;
}

/// 4 by 4 samples, 2 m apart from (-4, -4). It rises by 1 m a column, and has a hole at the last.
inline std::string heightFieldFile() {
    std::string file = "HTFD" + words({0, 1, 0, 0, 4, 4}) + floats({2, 2, 0.5F, 1000});
    for (unsigned i = 0; i < 16; ++i)
        appendInteger(file, i == 15 ? 0x8000 : i % 4 * 2, 2);
    return file;
}

/// With members of any kind.
inline std::string stagePac(const NamedFiles& members, std::vector<std::string_view> parents = {},
                            std::string_view version = "403") {
    PacFile pac = PacFile::empty(version);
    pac.parents = std::move(parents);
    for (const auto& [name, bytes] : members) {
        const std::size_t dot = name.find('.');
        PacBody::Entry entry{name.substr(0, dot), name.substr(dot + 1),
                             std::string(PacBody::entrySize, '\0'), bytes};
        putInteger(entry.record, 4, bytes.size(), 4);
        pac.root.types.push_back({concat("Res", pac.root.types.size()), {entry}});
    }
    return pac.write();
}

} // namespace setpiece::test
