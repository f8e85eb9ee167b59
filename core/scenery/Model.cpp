#include "core/scenery/Model.h"

#include "core/text/Error.h"

#include <algorithm>

namespace setpiece {

std::size_t Texture::blockSize() const {
    return format == Format::Rgba8 ? 4 : format == Format::Bc1 ? 8 : 16;
}

std::size_t Texture::sizeOfLevel(std::uint32_t level) const {
    const std::size_t side = format == Format::Rgba8 ? 1 : 4;
    const auto blocks = [&](std::size_t pixels) {
        return (std::max<std::size_t>(pixels >> level, 1) + side - 1) / side;
    };
    return blocks(width) * blocks(height) * blockSize();
}

void Model::add(Part part) {
    for (const Vertex& vertex : part.vertices) {
        const glm::vec3& point = vertex.position;
        if (!(std::abs(point.x) + std::abs(point.y) + std::abs(point.z) < 1e9F))
            throw Error("The mesh has a vertex that is not a finite point.");
        bounds.add(point);
    }
    if (!part.indices.empty() && std::ranges::max(part.indices) >= part.vertices.size())
        throw Error("The file is damaged: a triangle names a vertex that is not there.");
    parts.push_back(std::move(part));
}

Box Piece::bounds() const {
    Box box;
    for (int corner = 0; corner < 8 && !model->bounds.isEmpty(); ++corner)
        box.add(transformPoint(placement, model->bounds.corner(corner)));
    return box;
}

std::shared_ptr<const Material> plainMaterial() {
    static const auto grey = std::make_shared<const Material>(
        Material{.tint = {0.6F, 0.6F, 0.6F, 1}, .isTwoSided = true});
    return grey;
}

std::shared_ptr<const Material> missingMaterial() {
    static const auto grey = std::make_shared<const Material>(*plainMaterial());
    return grey;
}

} // namespace setpiece
