#pragma once

#include "core/space/Pointer.h"
#include "core/space/Rails.h"

namespace setpiece {

/// A rail or a trail while its points are being clicked. The level stays as it is until `apply`.
class Sketch {
public:
    /// What a click would do.
    enum class Action { AddPoint, InsertNode, ExtendStart, ExtendEnd, FollowPath };

    /// With no type it is a rail.
    explicit Sketch(std::string trailType = {}) : m_trailType(std::move(trailType)) {}

    [[nodiscard]] const std::string& trailType() const { return m_trailType; }
    [[nodiscard]] Action action() const { return m_aim.action; }
    [[nodiscard]] const Vec3& cursor() const { return m_aim.point; }
    /// The path that the click or the drawing is about, or `noObject`.
    [[nodiscard]] ObjectId path() const { return m_points.empty() ? m_aim.path : m_start.path; }
    [[nodiscard]] const std::vector<Vec3>& points() const { return m_points; }

    /// A first point lies level with `reference`, unless that is `noObject` or there is terrain.
    void aim(const Pointer& pointer, const Vec2& pixel, const ToolSettings& settings,
             ObjectId reference);
    /// Returns whether that is all, so that it should be applied now.
    bool click();
    void takeBack();
    /// To be called when the level or what is shown of it has changed.
    void forgetPaths() { m_paths.reset(); }
    /// The line as it would be with a point at the cursor.
    [[nodiscard]] std::vector<Vec3> outline() const;

    void apply(Transaction& edit, const Looks& looks, const Catalogue& catalogue, LayerId layer,
               double spacing) const;
    /// For the undo history: "Draw a rail".
    [[nodiscard]] std::string stepName() const;

private:
    struct Aim {
        Action action = Action::AddPoint;
        Vec3 point{0};
        ObjectId path = noObject;
        std::size_t span = 0;
    };

    [[nodiscard]] std::optional<Aim> aimAtPath(const Pointer& pointer, const Vec2& pixel);

    std::string m_trailType;
    Aim m_aim;
    /// That of the first click.
    Aim m_start;
    std::vector<Vec3> m_points;
    std::vector<Vec3> m_aimedCurve;
    std::optional<std::vector<std::pair<ObjectId, Curve>>> m_paths;
};

} // namespace setpiece
