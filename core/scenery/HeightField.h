#pragma once

#include "core/scenery/Model.h"

#include <optional>

namespace setpiece {

struct TriangleHit {
    double distance;
    /// Of the triangle's front. Not of unit length.
    Vec3 normal;
};

/// An island's ground: a grid of heights, centred on the origin.
struct HeightField {
    std::uint32_t columns = 0;
    std::uint32_t rows = 0;
    /// Between two columns, steps of height and rows.
    Vec3 spacing{1};
    std::vector<std::uint16_t> samples;

    /// Nothing at a hole.
    [[nodiscard]] std::optional<Vec3> point(std::uint32_t column, std::uint32_t row) const;
    /// The first from either side, at a distance from `start` to `end`.
    [[nodiscard]] std::optional<TriangleHit> hit(const Ray& ray, double start, double end) const;
};

/// Reads a .heightfield. Throws an Error.
Model readHeightField(std::string_view file);

} // namespace setpiece
