#include "core/space/Launch.h"

#include "core/edit/Arrange.h"
#include "core/space/Described.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace setpiece {
namespace {

/// The local direction that a type launches in or, if it does not, faces.
Vec3 aimOf(const Look& look) {
    const Value* axis = look.launch.find("axis");
    const Vec3 aim = axis ? toVector(*axis, Vec3(0)) : Vec3(0);
    return glm::length(aim) > 0 ? glm::normalize(aim) : Vec3(0, 0, 1);
}

/// Straight for `held` metres, and then falling.
struct Flight {
    double speed = 0;
    double held = 0;
    double gravity = 0;
    /// It goes the same way however the object is turned.
    bool isFixed = false;

    static Flight of(const Level& level, ObjectId id, const Look& look) {
        if (!look.launch.is(Kind::Object))
            return {};
        const Described launch(level, id, look.launch);
        const double speed = launch.number("speed", 0);
        return {speed, launch.number("heldDistance", 0) + speed * launch.number("heldTime", 0),
                launch.number("gravity", 35), launch.setting("worldAxis").asBool()};
    }

    [[nodiscard]] double heightAt(double range, double pitch) const {
        const double seconds = std::max(range / std::cos(pitch) - held, 0.0) / speed;
        return range * std::tan(pitch) - gravity * seconds * seconds / 2;
    }

    /// The flatter of the pitches that arrive; empty if it is too slow for any.
    [[nodiscard]] std::optional<double> pitchTo(double range, double height) const {
        constexpr double step = 0.005;
        const double straight = std::atan2(height, range);
        const int steps = static_cast<int>((std::numbers::pi / 2 - straight) / step);
        for (int i = 1; speed > 0 && i < steps; ++i) {
            double high = straight + i * step;
            if (!(heightAt(range, high) >= height))
                continue;
            for (double low = high - step; high - low > 1e-9;) {
                const double middle = (low + high) / 2;
                (heightAt(range, middle) < height ? low : high) = middle;
            }
            return high;
        }
        return std::nullopt;
    }
};

/// A flight from one launcher.
struct Trajectory {
    Vec3 start;
    Vec3 release;
    Vec3 velocity;
    double gravity;

    static std::optional<Trajectory> of(const Level& level, ObjectId id, const Look& look) {
        const Flight flight = Flight::of(level, id, look);
        const Vec3 aim = flight.isFixed ? aimOf(look) : Mat3(level.world(id)) * aimOf(look);
        if (flight.speed <= 0 || !std::isnormal(glm::length(aim)))
            return std::nullopt;
        const Vec3 start = level.position(id);
        return Trajectory{start, start + glm::normalize(aim) * flight.held,
                          glm::normalize(aim) * flight.speed, flight.gravity};
    }

    /// For ground that is not known: a little past the top, and at least back to the height that it
    /// started from.
    [[nodiscard]] double usualSeconds() const {
        if (gravity <= 0)
            return 0;
        const double rise = std::max(velocity.y, 0.0) / gravity;
        const double fall =
            std::sqrt(rise * rise + 2 * std::max(release.y - start.y, 0.0) / gravity);
        return std::min(rise + std::max(fall, 0.7), 6.0);
    }

    [[nodiscard]] std::vector<Vec3> points(double seconds, int steps) const {
        std::vector<Vec3> all{start, release};
        for (int step = 1; gravity > 0 && step <= steps; ++step) {
            const double t = seconds * step / steps;
            all.push_back(release + velocity * t - Vec3(0, gravity * t * t / 2, 0));
        }
        return all;
    }
};

} // namespace

Leap leapOver(const Terrain* ground, const Level& level, ObjectId id, const Look& look) {
    const std::optional<Trajectory> path = Trajectory::of(level, id, look);
    if (!path)
        return {};
    constexpr int steps = 48;
    const double seconds = path->usualSeconds();
    // What does not fall runs along the ground, and does not land on it.
    if (ground && path->gravity > 0) {
        std::vector<Vec3> points = path->points(3 * seconds, 3 * steps);
        // A launcher may be sunk into what it stands on.
        double toSkip = 1;
        for (std::size_t i = 1; i < points.size(); ++i) {
            const double length = glm::distance(points[i - 1], points[i]);
            const double skipped = std::min(toSkip, length);
            toSkip -= skipped;
            if (!(length > skipped))
                continue;
            const Vec3 way = (points[i] - points[i - 1]) / length;
            if (const auto landing =
                    ground->hit({points[i - 1] + way * skipped, way}, length - skipped)) {
                points.resize(i);
                points.push_back(landing->position);
                return {points, landing};
            }
        }
    }
    return {path->points(seconds, steps), std::nullopt};
}

void aimAt(Transaction& edit, const Looks& looks, const Objects& objects, const Vec3& target) {
    edit.flush();
    const Level& level = edit.level();
    face(edit, objects, [&](ObjectId id) {
        const Look& look = looks.of(level.type(id));
        const Flight flight = Flight::of(level, id, look);
        Vec3 way = target - level.position(id);
        const double range = std::hypot(way.x, way.z);
        if (flight.gravity > 0 && !flight.isFixed && range > 0.01 * std::abs(way.y)) {
            const std::optional<double> pitch = flight.pitchTo(range, way.y);
            if (!pitch)
                edit.note = concat(mention(level.label(id)),
                                   " is too slow to get there. Raise its speed until the arc "
                                   "arrives.");
            // Half-way between the target and straight up needs the least speed.
            way.y = range *
                    std::tan(pitch.value_or((std::atan2(way.y, range) + std::numbers::pi / 2) / 2));
        }
        return Facing{aimOf(look), way};
    });
}

} // namespace setpiece
