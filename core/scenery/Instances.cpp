#include "core/scenery/Instances.h"

#include "core/scenery/Mirage.h"

namespace setpiece {

void checkPlacement(const Mat4& placement) {
    for (int column = 0; column < 4; ++column) {
        if (!(glm::length(placement[column]) < 1e8))
            throw Error("The file is damaged: it places something at no finite point.");
    }
}

ModelInstance readInstanceInfo(std::string_view bytes) {
    const Mirage file(bytes);
    ModelInstance instance{std::string(file.string(file.root + 8)),
                           std::string(file.string(file.root))};
    const std::uint64_t matrix = file.follow(file.root + 4);
    for (int i = 0; i < 12; ++i)
        instance.placement[i % 4][i / 4] = file.in.f32(matrix + 4 * i);
    checkPlacement(instance.placement);
    return instance;
}

std::vector<ModelInstance> readPointCloud(std::string_view bytes) {
    const ByteReader in = binaDataOf(bytes);
    if (!in.view().starts_with("CPIC"))
        throw Error("This is not a list of instances: its data does not start with \"CPIC\".");
    constexpr std::uint64_t stride = 0x40;
    const std::uint64_t first = in.u64(8), count = in.u64(0x10);
    if (count > 0)
        in.require(first, stride, "the list of instances", count - 1);
    std::vector<ModelInstance> instances(count);
    for (std::uint64_t i = 0; i < count; ++i) {
        const std::uint64_t at = first + i * stride;
        const Vec3 angles = floatsAt(in, at + 0x1C);
        // Not the order of a layout's angles.
        const Quat turn = rotationAbout({0, 0, 1}, angles.z) * rotationAbout({0, 1, 0}, angles.y) *
                          rotationAbout({1, 0, 0}, angles.x);
        instances[i] = {std::string(binaNameAt(in, at)), std::string(binaNameAt(in, at + 8)),
                        Transform{floatsAt(in, at + 0x10), turn, floatsAt(in, at + 0x2C)}.matrix()};
        checkPlacement(instances[i].placement);
    }
    return instances;
}

std::string readGismo(std::string_view bytes) {
    return std::string(binaNameAt(binaDataOf(bytes), 8));
}

} // namespace setpiece
