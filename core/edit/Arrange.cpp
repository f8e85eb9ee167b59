#include "core/edit/Arrange.h"

#include "core/edit/Placement.h"
#include "core/model/EffectiveValues.h"

#include <glm/common.hpp>
#include <glm/ext/quaternion_common.hpp>
#include <glm/trigonometric.hpp>

#include <algorithm>

namespace setpiece {
namespace {

constexpr std::size_t mostCopies = 100'000;

Objects atLeast(std::size_t count, Objects objects) {
    if (objects.size() < count)
        throw Error(concat("Select at least ", counted(count, "object"),
                           " that are not under one another."));
    return objects;
}

void checkCount(double copies) {
    if (copies > static_cast<double>(mostCopies))
        throw Error(
            concat("That is more than the limit of ", counted(mostCopies, "new object"), '.'));
}

} // namespace

std::vector<Mat4> linePattern(int count, const Vec3& step) {
    checkCount(count - 1.0);
    std::vector<Mat4> moves;
    for (int i = 1; i < count; ++i)
        moves.push_back(translation(step * static_cast<double>(i)));
    return moves;
}

std::vector<Mat4> gridPattern(const glm::ivec3& counts, const Vec3& step) {
    const Vec3 sides = glm::max(counts, 0);
    const double total = sides.x * sides.y * sides.z;
    checkCount(total - 1);
    std::vector<Mat4> moves;
    for (int i = 1; i < static_cast<int>(total); ++i) {
        const glm::ivec3 cell(i % counts.x, i / (counts.x * counts.z), i / counts.x % counts.z);
        moves.push_back(translation(step * Vec3(cell)));
    }
    return moves;
}

std::vector<Mat4> circlePattern(const CirclePattern& circle, const Vec3& origin) {
    checkCount(circle.count - 1.0);
    const Vec3 axis = Mat3(1)[circle.axis];
    // Upright circles start at their foot, like a loop; flat ones start along +Z.
    const Vec3 centre = origin + (circle.axis == 1 ? Vec3(1, 0, 0) : Vec3(0, 1, 0)) * circle.radius;
    const int gaps = std::abs(circle.degrees) >= 360 ? circle.count : circle.count - 1;
    std::vector<Mat4> moves;
    for (int i = 1; i < circle.count; ++i) {
        const Mat4 turn =
            translation(centre) *
            rotationMatrix(rotationAbout(axis, glm::radians(circle.degrees) * i / gaps)) *
            translation(-centre);
        moves.push_back(circle.turnCopies ? turn
                                          : translation(transformPoint(turn, origin) - origin));
    }
    return moves;
}

std::vector<Mat4> curvePattern(int count, std::span<const Vec3> curve, const Mat4& original,
                               bool turnCopies) {
    checkCount(count);
    std::vector<double> lengths{0};
    for (std::size_t i = 1; i < curve.size(); ++i)
        lengths.push_back(lengths.back() + glm::distance(curve[i - 1], curve[i]));
    if (!(lengths.back() > 0))
        throw Error("The path has no length.");
    const bool closed = glm::distance(curve.front(), curve.back()) < 1e-6;
    const Mat4 unturn = rotationMatrix(Transform::nearest(original).rotation);
    std::vector<Mat4> moves;
    for (int i = 0; i < count; ++i) {
        const double along = lengths.back() * i / std::max(closed ? count : count - 1, 1);
        const auto reached =
            std::lower_bound(lengths.begin() + 1, lengths.end() - 1, std::max(along, 1e-9));
        const auto end = static_cast<std::size_t>(reached - lengths.begin());
        const Vec3 span = curve[end] - curve[end - 1];
        const Vec3 point =
            curve[end - 1] + span * (along - lengths[end - 1]) / std::max(glm::length(span), 1e-12);
        const Mat4 turn =
            turnCopies ? rotationMatrix(facing(span)) * glm::transpose(unturn) : Mat4(1);
        moves.push_back(translation(point) * turn * translation(-originOf(original)));
    }
    return moves;
}

void repeat(Transaction& edit, const Objects& objects, std::span<const Mat4> moves, CopyKind kind) {
    edit.flush();
    const Level& level = edit.level();
    checkCount(static_cast<double>(moves.size() * withDescendants(level, objects).size()));
    Copier copier(edit, objects, kind);
    std::unordered_map<ObjectId, Mat4> worlds;
    Objects copies;
    for (const Mat4& move : moves) {
        const Objects round = copier.copy();
        for (std::size_t i = 0; i < round.size(); ++i)
            worlds[round[i]] = move * level.world(copier.tops()[i]);
        copies.insert(copies.end(), round.begin(), round.end());
    }
    placeObjects(edit, copies, [&](ObjectId id) { return worlds.at(id); });
    copies.insert(copies.begin(), objects.begin(), objects.end());
    edit.selection = copies;
}

void align(Transaction& edit, const Objects& objects, int axis, Alignment alignment) {
    edit.flush();
    const Level& level = edit.level();
    const Objects tops = atLeast(2, topmost(level, objects));
    const auto along = [&](ObjectId id) { return level.position(id)[axis]; };
    const auto [first, last] = std::ranges::minmax(tops, {}, along);
    const double target = alignment == Alignment::Centre
                              ? (along(first) + along(last)) / 2
                              : along(alignment == Alignment::Lowest ? first : last);
    moveObjectsTo(edit, tops, [&](ObjectId id) {
        Vec3 position = level.position(id);
        position[axis] = target;
        return position;
    });
}

void distribute(Transaction& edit, const Objects& objects, std::optional<int> axis) {
    edit.flush();
    const Level& level = edit.level();
    Objects tops = atLeast(3, topmost(level, objects));
    const auto farthestFrom = [&](const Vec3& point) {
        return level.position(std::ranges::max(
            tops, {}, [&](ObjectId id) { return glm::distance(level.position(id), point); }));
    };
    const Vec3 end = farthestFrom(centreOf(level, tops));
    const Vec3 direction = axis ? Mat3(1)[*axis] : end - farthestFrom(end);
    std::ranges::stable_sort(tops, {},
                             [&](ObjectId id) { return glm::dot(level.position(id), direction); });
    const Vec3 first = level.position(tops.front());
    const Vec3 step = (level.position(tops.back()) - first) / static_cast<double>(tops.size() - 1);
    std::unordered_map<ObjectId, Vec3> positions;
    for (const ObjectId id : tops) {
        const Vec3 even = first + step * static_cast<double>(positions.size());
        positions[id] =
            axis ? level.position(id) + direction * glm::dot(even - level.position(id), direction)
                 : even;
    }
    moveObjectsTo(edit, tops, [&](ObjectId id) { return positions.at(id); });
}

void face(Transaction& edit, const Objects& objects,
          const std::function<Facing(ObjectId)>& facingOf) {
    edit.flush();
    const Level& level = edit.level();
    std::unordered_map<ObjectId, Mat4> worlds;
    Objects turned;
    for (const ObjectId id : topmost(level, objects)) {
        const auto [localAxis, direction] = facingOf(id);
        if (glm::length(direction) < 1e-9)
            continue;
        Transform parts = Transform::nearest(level.world(id));
        parts.rotation = facing(direction) * glm::conjugate(facing(glm::normalize(localAxis)));
        worlds[id] = parts.matrix();
        turned.push_back(id);
    }
    placeObjects(edit, turned, [&](ObjectId id) { return worlds.at(id); });
}

} // namespace setpiece
