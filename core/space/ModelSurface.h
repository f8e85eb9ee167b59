#pragma once

#include "core/scenery/HeightField.h"
#include "core/space/Bvh.h"

namespace setpiece {

/// Answers rays in a model's own space. Making one sorts all triangles, so keep it.
class ModelSurface {
public:
    /// Which hits count. Distances are in lengths of the ray's direction.
    struct Span {
        double start = 0;
        double end = std::numeric_limits<float>::max();
        /// Passes through the back of a one-sided material, as the eye does.
        bool skipsBacks = false;
        bool skipsWater = false;
        bool skipsBlended = false;
    };

    explicit ModelSurface(std::shared_ptr<const Model> model);
    [[nodiscard]] std::optional<TriangleHit> hit(const Ray& ray, const Span& span) const;

private:
    std::shared_ptr<const Model> m_model;
    /// For each part, the number of triangles up to its end.
    std::vector<std::size_t> m_partEnds;
    Bvh m_triangles;
};

} // namespace setpiece
