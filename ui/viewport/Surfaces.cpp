#include "ui/viewport/Surfaces.h"

#include <QVector4D>

namespace setpiece {
namespace {

const Batch::Layout instanceLayout{{"rowX", 4}, {"rowY", 4}, {"rowZ", 4}, {"colour", 0}};

Pass passOf(Surface surface, bool isBlended) {
    if (surface == Surface::Sky || surface == Surface::SeaBehind)
        return Pass::Behind;
    return isBlended ? Pass::Blended : surface == Surface::Object ? Pass::Solid : Pass::Terrain;
}

/// As surface.frag numbers them.
float kindOf(Surface surface, const Model::Part& part) {
    if (surface == Surface::Sky)
        return 0;
    return surface == Surface::Object ? 3 : part.material == plainMaterial() ? 2 : 1;
}

} // namespace

Instance Instance::at(const Mat4& placement, Colour colour) {
    const Mat4 rows = glm::transpose(placement);
    return {{rows[0], rows[1], rows[2]}, colour};
}

std::unique_ptr<Batch> shapeBatch(RenderWindow& window, const Mesh& mesh) {
    auto batch = std::make_unique<Batch>(window, Pass::Solid, "shape", Batch::Primitive::Triangles,
                                         Batch::Layout{{"point", 3}, {"normal", 3}, {"tint", 0}},
                                         instanceLayout);
    batch->setIndices(mesh.indices);
    batch->setVertices(mesh.vertices);
    return batch;
}

std::unique_ptr<Batch> surfaceBatch(RenderWindow& window, Textures& textures, const Draw& draw,
                                    std::span<const Piece> pieces, Surface surface) {
    constexpr float veilOpacity = 0.6F;
    const Model::Part& part = draw.firstPart();
    const Material& material = *part.material;
    const bool hasOwnAlpha = part.alpha == Model::Alpha::Blended;
    const bool adds = hasOwnAlpha && material.isAdditive;
    const float opacity = hasOwnAlpha ? 0 : surface == Surface::SeaVeil ? veilOpacity : 1;
    const glm::vec4& tint = material.tint;
    const Finish finish{
        .uniforms = {{"picture", textures.of(material)},
                     {"paint", QVector4D(tint.r, tint.g, tint.b, tint.a)},
                     {"manner",
                      QVector4D(part.alpha == Model::Alpha::CutOut ? material.threshold : 0,
                                opacity, adds ? 1 : 0, kindOf(surface, part))}},
        // An object may be mirrored, which turns its triangles inside out.
        .cullsBacks = !material.isTwoSided && surface != Surface::Object,
        .hidesWhatIsBehind = opacity == 1};
    auto batch = std::make_unique<Batch>(
        window, passOf(surface, opacity < 1), "surface", Batch::Primitive::Triangles,
        Batch::Layout{{"point", 3}, {"normal", 3}, {"uv", 2}, {"tint", 0}}, instanceLayout, finish);
    batch->setIndices(draw.indices(pieces));
    batch->setVertices(draw.vertices(pieces));
    // Merged triangles cannot be sorted by distance. Cameras mostly look down, so the low go first.
    const Piece& first = pieces[draw.members.front().piece];
    const double height = transformPoint(first.placement, part.vertices.front().position).y;
    batch->setOrder(opacity == 1 ? 0
                    : surface == Surface::Object
                        ? 4e5F
                        : static_cast<float>(2e5 + std::clamp(height, -1e5, 1e5)));
    return batch;
}

} // namespace setpiece
