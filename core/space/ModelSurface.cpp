#include "core/space/ModelSurface.h"

#include <algorithm>

namespace setpiece {

ModelSurface::ModelSurface(std::shared_ptr<const Model> model) : m_model(std::move(model)) {
    if (m_model->field)
        return;
    std::vector<Box> boxes;
    m_partEnds.reserve(m_model->parts.size());
    for (const Model::Part& part : m_model->parts) {
        const std::size_t first = boxes.size();
        boxes.resize(first + part.indices.size() / 3);
        for (std::size_t i = 0; i < part.indices.size(); ++i)
            boxes[first + i / 3].add(part.vertices[part.indices[i]].position);
        m_partEnds.push_back(boxes.size());
    }
    m_triangles.build(boxes, 0);
}

std::optional<TriangleHit> ModelSurface::hit(const Ray& ray, const Span& span) const {
    if (m_model->field)
        return m_model->field->hit(ray, span.start, span.end);
    const double pace = glm::length(ray.direction);
    Beam beam({ray.origin, ray.direction / pace}, 0);
    beam.shortenTo(std::min(span.end * pace, 1e30));
    std::optional<TriangleHit> best;
    m_triangles.follow(beam, [&](std::uint32_t triangle) {
        const auto end = std::ranges::upper_bound(m_partEnds, triangle);
        const Model::Part& part =
            m_model->parts[static_cast<std::size_t>(end - m_partEnds.begin())];
        const std::size_t first = part.indices.size() - 3 * (*end - triangle);
        const auto corner = [&](std::size_t i) {
            return Vec3(part.vertices[part.indices[first + i]].position);
        };
        const Vec3 a = corner(0), b = corner(1), c = corner(2);
        const std::optional<double> distance = ray.hitTriangle(a, b, c);
        if (!distance || *distance < span.start || *distance > (best ? best->distance : span.end) ||
            (span.skipsWater && part.isWater) ||
            (span.skipsBlended && part.alpha == Model::Alpha::Blended))
            return;
        const Vec3 normal = glm::cross(b - a, c - a);
        if (span.skipsBacks && !part.material->isTwoSided && glm::dot(normal, ray.direction) > 0)
            return;
        best = {*distance, normal};
        beam.shortenTo(*distance * pace);
    });
    return best;
}

} // namespace setpiece
