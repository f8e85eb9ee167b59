#include "core/space/Volumes.h"

#include "core/space/Described.h"

#include <algorithm>
#include <numbers>

namespace setpiece {

Segments through(std::span<const Vec3> points) {
    Segments segments;
    for (std::size_t i = 1; i < points.size(); ++i)
        segments.insert(segments.end(), {points[i - 1], points[i]});
    return segments;
}

std::vector<Vec3> circle(const Vec3& centre, const Vec3& u, const Vec3& v, int sides,
                         double turns) {
    std::vector<Vec3> points;
    for (int step = 0; step <= sides * turns; ++step) {
        const double angle = 2 * std::numbers::pi * (step % sides) / sides;
        points.push_back(centre + u * std::cos(angle) + v * std::sin(angle));
    }
    return points;
}

std::optional<Volume> Volume::of(const Level& level, ObjectId id, const Look& look) {
    if (!Described::mayHave(level, id, look.volume, "width"))
        return std::nullopt;
    const Described described(level, id, look.volume);
    if (!described.parameter("width").is(Kind::Number))
        return std::nullopt;
    Volume volume;
    volume.world = level.world(id);
    const std::string& form = described.lookUp("form", "forms").text();
    volume.form = form == "sphere"     ? Form::Sphere
                  : form == "cylinder" ? Form::Cylinder
                  : form == "capsule"  ? Form::Capsule
                                       : Form::Box;
    const std::array keys{"width", volume.form == Form::Sphere ? "width" : "height",
                          volume.form == Form::Box ? "depth" : "width"};
    for (std::size_t axis = 0; axis < 3; ++axis) {
        volume.size[static_cast<int>(axis)] = described.number(keys[axis], 1);
        volume.sizePaths[axis] = described.pathOf(keys[axis]);
    }
    volume.centre = described.vector("offset", Vec3(0));
    if (const std::string& base = described.lookUp("base", "bases").text();
        base == "x" || base == "y" || base == "z") {
        volume.baseAxis = base[0] - 'x';
        volume.centre[volume.baseAxis] += volume.size[volume.baseAxis] / 2;
    }
    return volume;
}

Segments Volume::outline() const {
    const Mat3 half(scaling(size / 2.0));
    Segments lines;
    if (form == Form::Box) {
        for (int axis = 0; axis < 3; ++axis) {
            for (const Vec2& side : {Vec2(-1, -1), Vec2(-1, 1), Vec2(1, -1), Vec2(1, 1)}) {
                const Vec3 middle = half[(axis + 1) % 3] * side.x + half[(axis + 2) % 3] * side.y;
                lines.insert(lines.end(), {middle - half[axis], middle + half[axis]});
            }
        }
    } else {
        const Vec3 cap(0, form == Form::Cylinder ? 0 : std::min(size.x, size.y) / 2, 0);
        const Vec3 end = half[1] - cap;
        const auto addArc = [&](const Vec3& middle, const Vec3& u, const Vec3& v, double turns) {
            std::ranges::copy(through(circle(middle, u, v, 40, turns)), std::back_inserter(lines));
        };
        for (const double side : {-1.0, 1.0}) {
            addArc(end * side, half[0], half[2], 1);
            for (const Vec3& across : {half[0], half[2]}) {
                lines.insert(lines.end(), {across * side - end, across * side + end});
                addArc(end * side, across, cap * side, form == Form::Cylinder ? 0 : 0.5);
            }
        }
    }
    for (Vec3& point : lines)
        point = transformPoint(world, centre + point);
    return lines;
}

Vec3 Volume::faceCentre(int face) const {
    return transformPoint(world, centre + Mat3(face % 2 - 0.5)[face / 2] * size[face / 2]);
}

Vec3 Volume::faceNormal(int face) const {
    const Vec3 axis(world[face / 2]);
    return axis * (face % 2 == 1 ? 1.0 : -1.0) / std::max(glm::length(axis), 1e-12);
}

double Volume::sizeAfter(int face, double metres) const {
    const double local = metres / std::max(glm::length(Vec3(world[face / 2])), 1e-12);
    return size[face / 2] + local * (face / 2 == baseAxis ? 1 : 2);
}

double spawnRange(const Level& level, ObjectId id, const Look& look) {
    return Described::mayHave(level, id, look.range, "radius")
               ? Described(level, id, look.range).number("radius", 0)
               : 0;
}

} // namespace setpiece
