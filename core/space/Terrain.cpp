#include "core/space/Terrain.h"

#include "core/edit/Placement.h"
#include "core/model/EffectiveValues.h"
#include "core/space/ModelSurface.h"
#include "core/text/Parallel.h"

#include <unordered_map>

namespace setpiece {

struct Terrain::Index {
    struct Placed {
        std::size_t surface;
        Mat4 toModel;
    };
    std::vector<Piece> pieces;
    std::vector<Placed> placed;
    /// One for each model, however often it is placed.
    std::vector<std::optional<ModelSurface>> surfaces;
    Bvh boxes;
};

Terrain Terrain::of(std::vector<Piece> pieces) {
    auto index = std::make_shared<Index>();
    std::unordered_map<const Model*, std::size_t> numbers;
    std::vector<std::shared_ptr<const Model>> models;
    std::vector<Box> boxes;
    boxes.reserve(pieces.size());
    index->placed.reserve(pieces.size());
    for (const Piece& piece : pieces) {
        const auto [number, isNew] = numbers.try_emplace(piece.model.get(), models.size());
        if (isNew)
            models.push_back(piece.model);
        const std::optional<Mat4> toModel = inverted(piece.placement);
        index->placed.push_back({number->second, toModel.value_or(Mat4(1))});
        boxes.push_back(toModel ? piece.bounds() : Box());
    }
    index->surfaces.resize(models.size());
    inParallel(models.size(), 4, [&](std::size_t first, std::size_t last) {
        for (std::size_t i = first; i < last; ++i)
            index->surfaces[i].emplace(models[i]);
    });
    index->boxes.build(boxes, 0);
    index->pieces = std::move(pieces);
    Terrain terrain;
    terrain.m_index = std::move(index);
    return terrain;
}

Terrain Terrain::within(Limits limits) const {
    Terrain limited = *this;
    limited.m_limits = std::move(limits);
    return limited;
}

Terrain Terrain::groundOnly() const {
    Limits limits{.skipsWater = true};
    limits.hidden.reserve(pieces().size());
    for (const Piece& piece : pieces())
        limits.hidden.push_back(piece.role != Piece::Role::Ground);
    return within(std::move(limits));
}

const std::vector<Piece>& Terrain::pieces() const {
    return m_index->pieces;
}

std::optional<SurfacePoint> Terrain::hit(const Ray& ray, double reach) const {
    ModelSurface::Span span{0, reach, m_limits.skipsBacks, m_limits.skipsWater,
                            m_limits.skipsBlended};
    const double headroom = m_limits.ceiling - ray.origin.y;
    if (ray.direction.y > 0)
        span.end = std::min(span.end, headroom / ray.direction.y);
    else if (headroom < 0)
        span.start = ray.direction.y < 0 ? headroom / ray.direction.y : HUGE_VAL;
    if (!(span.start <= span.end))
        return std::nullopt;

    std::optional<SurfacePoint> best;
    Beam beam(ray, 0);
    beam.shortenTo(span.end);
    m_index->boxes.follow(beam, [&](std::uint32_t piece) {
        if (piece < m_limits.hidden.size() && m_limits.hidden[piece])
            return;
        const auto& [surface, toModel] = m_index->placed[piece];
        const Ray local{transformPoint(toModel, ray.origin), Mat3(toModel) * ray.direction};
        if (const auto found = m_index->surfaces[surface]->hit(local, span)) {
            const Vec3 front = glm::normalize(found->normal * Mat3(toModel));
            const bool isBack = glm::dot(front, ray.direction) > 0;
            best = {ray.at(found->distance), isBack ? -front : front, piece, isBack};
            beam.shortenTo(span.end = found->distance);
        }
    });
    return best;
}

std::optional<SurfacePoint> Terrain::groundAt(const Vec3& point) const {
    const Vec3 up(0, 1, 0);
    if (const auto below = hit({point + up * 0.01, -up}))
        return below;
    Terrain fromBelow = *this;
    fromBelow.m_limits.skipsBacks = false;
    std::optional<SurfacePoint> above = fromBelow.hit({point, up});
    if (above)
        above->normal = -above->normal;
    return above;
}

Mat4 alignedTo(const Mat4& world, const Vec3& normal) {
    const Vec3 up(world[1]);
    if (glm::length(up) == 0)
        return world;
    Mat4 turned = rotationMatrix(rotationBetween(glm::normalize(up), normal)) * world;
    turned[3] = world[3];
    return turned;
}

void dropToGround(Transaction& edit, const Objects& objects, const Terrain& terrain,
                  bool alignToNormal) {
    const Level& level = edit.level();
    const Objects tops = topmost(level, objects);
    std::unordered_map<ObjectId, Mat4> worlds;
    Objects landing;
    for (const ObjectId id : tops) {
        if (const auto ground = terrain.groundAt(level.position(id))) {
            Mat4& world = worlds[id] =
                alignToNormal ? alignedTo(level.world(id), ground->normal) : level.world(id);
            world[3] = Vec4(ground->position, 1);
            landing.push_back(id);
        }
    }
    if (landing.empty())
        throw Error("There is no terrain above or below the selection.");
    if (landing.size() < tops.size())
        edit.note = concat(counted(tops.size() - landing.size(), "object"),
                           " had no terrain above or below, and stayed.");
    placeObjects(edit, landing, [&](ObjectId id) { return worlds.at(id); });
}

} // namespace setpiece
