#pragma once

#include "core/model/Level.h"
#include "core/space/Bvh.h"
#include "core/space/Camera.h"
#include "core/types/Looks.h"

#include <set>

namespace setpiece {

class ModelShelf;
struct Figure;

/// What the user has put out of the way for now. None of it is in the files.
struct ViewFilter {
    std::set<LayerId> hiddenLayers;
    std::set<LayerId> lockedLayers;
    /// While one layer is shown alone: those that were hidden before.
    std::optional<std::set<LayerId>> hiddenBeforeSolo;
    /// If not empty: of the objects that existed then, only these are shown.
    std::vector<bool> isolated;

    /// Hides all other layers or, on a layer that a solo left shown, goes back to how it was.
    void toggleSolo(const Level& level, LayerId layer);
    /// Shows only the objects, their nodes and what is under them or, if it does, everything again.
    void toggleIsolation(const Level& level, const Looks& looks, const Objects& objects);
};

/// Which objects are shown, how, and where: the index behind drawing and picking.
class Scene {
public:
    /// An object smaller than this radius, in pixels, is drawn as a dot.
    static constexpr double dotThreshold = 3.5;

    Scene(const Level& level, const Looks& looks, const ViewFilter& filter)
        : m_level(level), m_looks(looks), m_filter(filter) {}
    void rebuild();
    void update(const Objects& changed);
    /// Null for none. Call `rebuild` next.
    void setModels(std::shared_ptr<const ModelShelf> models) { m_models = std::move(models); }
    [[nodiscard]] const std::shared_ptr<const ModelShelf>& models() const { return m_models; }

    [[nodiscard]] const Level& level() const { return m_level; }
    [[nodiscard]] const Looks& looks() const { return m_looks; }
    [[nodiscard]] bool isShown(ObjectId id) const {
        return id < m_entries.size() && m_entries[id].radius > 0;
    }
    [[nodiscard]] bool isPickable(ObjectId id) const;
    [[nodiscard]] const Look& look(ObjectId id) const { return *m_entries[id].look; }
    /// The model that stands in for its look's shape; null if it has none.
    [[nodiscard]] const Figure* figure(ObjectId id) const { return m_entries[id].figure; }
    /// In its shape's space.
    [[nodiscard]] const Box& bounds(ObjectId id) const;
    /// Of a sphere about its position that holds its shape.
    [[nodiscard]] double radius(ObjectId id) const { return m_entries[id].radius; }
    /// From its shape's space to the world.
    [[nodiscard]] Mat4 shapeMatrix(ObjectId id) const;

    /// The better of two hits is the lesser: direct ones front to back, then the near misses.
    struct Hit {
        bool nearMiss;
        /// Of a near miss, the pixels between the ray and the object.
        double gap;
        double distance;
        ObjectId object;

        // NOLINTNEXTLINE(modernize-use-nullptr): it misreads the 0 that <=> compares with
        auto operator<=>(const Hit&) const = default;
    };
    using HitFilter = std::function<bool(const Hit&)>;
    [[nodiscard]] std::optional<Hit> hit(ObjectId id, const Ray& ray) const;
    /// The best of the hits that are `wanted`.
    [[nodiscard]] std::optional<Hit> pick(const Ray& ray, const HitFilter& wanted = {}) const;
    [[nodiscard]] Objects inRectangle(const Camera& camera, const Vec2& corner,
                                      const Vec2& opposite) const;
    /// Those on the screen with a radius of at least `pixels`.
    [[nodiscard]] Objects largerThan(const Camera& camera, double pixels) const;
    [[nodiscard]] bool isLargerThan(ObjectId id, const Projector& project, double pixels) const;
    /// Those on or just off the screen, where a pixel covers less than `metres`.
    [[nodiscard]] Objects closeTo(const Camera& camera, double metres) const;
    /// Fits the objects into the view, with their volumes and paths; with none, all that are shown.
    void frame(Camera& camera, const Objects& objects) const;

private:
    struct Entry {
        const Look* look = nullptr;
        const Figure* figure = nullptr;
        /// What its shape is scaled by.
        Vec3 size{1};
        /// 0 if it is not shown.
        double radius = 0;
    };
    Box place(ObjectId id);
    [[nodiscard]] std::optional<Hit> hitShape(ObjectId id, const Ray& ray) const;

    const Level& m_level;
    const Looks& m_looks;
    const ViewFilter& m_filter;
    std::shared_ptr<const ModelShelf> m_models;
    LargeVector<Entry> m_entries;
    Bvh m_index;
    double m_largestRadius = 0;
};

} // namespace setpiece
