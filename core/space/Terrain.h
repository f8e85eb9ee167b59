#pragma once

#include "core/edit/Transaction.h"
#include "core/shapes/Mesh.h"
#include "core/space/Bvh.h"

namespace setpiece {

struct SurfacePoint {
    Vec3 position;
    /// On the side that the ray came from.
    Vec3 normal;
};

/// A backdrop that objects can be put on.
class Terrain {
public:
    explicit Terrain(Mesh mesh);

    [[nodiscard]] const Mesh& mesh() const { return m_mesh; }
    [[nodiscard]] std::optional<SurfacePoint> hit(const Ray& ray) const;
    /// The ground below a point or, if it is buried, above it.
    [[nodiscard]] std::optional<SurfacePoint> groundAt(const Vec3& point) const;

private:
    Mesh m_mesh;
    Bvh m_triangles;
};

/// `world` with its up turned to the normal.
Mat4 alignedTo(const Mat4& world, const Vec3& normal);
void dropToGround(Transaction& edit, const Objects& objects, const Terrain& terrain,
                  bool alignToNormal);

} // namespace setpiece
