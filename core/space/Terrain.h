#pragma once

#include "core/edit/Transaction.h"
#include "core/scenery/Model.h"

namespace setpiece {

struct SurfacePoint {
    Vec3 position;
    /// On the side that the ray came from.
    Vec3 normal;
    /// Its place in `Terrain::pieces`.
    std::size_t piece = 0;
    /// The ray met the back of the triangle.
    bool isBack = false;
};

/// Pieces of scenery that rays can meet and objects can be put on. Making one sorts all triangles;
/// copies share that work, and can be used from any thread.
class Terrain {
public:
    /// What is out of the view, and so out of the way of rays. At first nothing is.
    struct Limits {
        /// By the place in `pieces`. It may be shorter than those.
        std::vector<bool> hidden = {};
        /// All above this height is cut away.
        double ceiling = std::numeric_limits<double>::infinity();
        /// Rays pass through the back of a one-sided material, for a view that does not draw it.
        bool skipsBacks = false;
        /// Rays pass through water.
        bool skipsWater = false;
        /// Rays pass through all that is blended, such as glass and shafts of light.
        bool skipsBlended = false;
    };

    static Terrain of(std::vector<Piece> pieces);

    [[nodiscard]] Terrain within(Limits limits) const;
    /// Without skies, seas and water, and with no other limit.
    [[nodiscard]] Terrain groundOnly() const;
    [[nodiscard]] const std::vector<Piece>& pieces() const;

    /// The first surface within `reach`.
    [[nodiscard]] std::optional<SurfacePoint> hit(const Ray& ray, double reach = 1e30) const;
    /// The ground below a point or, if it is buried, above it.
    [[nodiscard]] std::optional<SurfacePoint> groundAt(const Vec3& point) const;

private:
    struct Index;
    Terrain() = default;

    std::shared_ptr<const Index> m_index;
    Limits m_limits;
};

/// `world` with its up turned to the normal.
Mat4 alignedTo(const Mat4& world, const Vec3& normal);
void dropToGround(Transaction& edit, const Objects& objects, const Terrain& terrain,
                  bool alignToNormal);

} // namespace setpiece
