#include "core/scenery/HeightField.h"

#include "core/binary/Bytes.h"

#include <algorithm>
#include <cmath>

namespace setpiece {
namespace {

constexpr std::uint16_t holeSample = 0x8000;
constexpr std::uint32_t mostCellsDrawn = 512;

std::optional<TriangleHit> hitCell(const HeightField& field, std::uint32_t column,
                                   std::uint32_t row, const Ray& ray, double start, double end) {
    const auto right = field.point(column + 1, row);
    const auto below = field.point(column, row + 1);
    std::optional<TriangleHit> best;
    for (const std::uint32_t diagonal : {0U, 1U}) {
        const auto corner = field.point(column + diagonal, row + diagonal);
        if (!right || !below || !corner)
            continue;
        const auto distance = ray.hitTriangle(*corner, *below, *right);
        if (distance && *distance >= start && *distance <= (best ? best->distance : end)) {
            const Vec3 normal = glm::cross(*below - *corner, *right - *corner);
            best = {*distance, normal.y < 0 ? -normal : normal};
        }
    }
    return best;
}

/// Every so many lines of the grid, and the last.
std::vector<std::uint32_t> linesDrawn(std::uint32_t count) {
    const std::uint32_t step = (count - 2) / mostCellsDrawn + 1;
    std::vector<std::uint32_t> lines;
    for (std::uint32_t line = 0; line + 1 < count; line += step)
        lines.push_back(line);
    lines.push_back(count - 1);
    return lines;
}

Model::Part thinnedGrid(const HeightField& field) {
    const std::vector<std::uint32_t> columns = linesDrawn(field.columns);
    Model::Part part{plainMaterial()};
    std::vector<bool> isSolid;
    for (const std::uint32_t row : linesDrawn(field.rows)) {
        for (const std::uint32_t column : columns) {
            const std::optional<Vec3> point = field.point(column, row);
            part.vertices.push_back({point.value_or(Vec3(0))});
            isSolid.push_back(point.has_value());
        }
    }
    const auto width = static_cast<std::uint32_t>(columns.size());
    for (std::uint32_t corner = 0; corner + width < isSolid.size(); ++corner) {
        const std::uint32_t below = corner + width;
        if ((corner + 1) % width == 0 || !isSolid[corner + 1] || !isSolid[below])
            continue;
        if (isSolid[corner])
            part.indices.insert(part.indices.end(), {corner, below, corner + 1});
        if (isSolid[below + 1])
            part.indices.insert(part.indices.end(), {corner + 1, below, below + 1});
    }
    return part;
}

} // namespace

std::optional<Vec3> HeightField::point(std::uint32_t column, std::uint32_t row) const {
    const std::uint16_t sample = samples[std::size_t{row} * columns + column];
    if (sample == holeSample)
        return std::nullopt;
    return Vec3(column - columns / 2.0, sample, row - rows / 2.0) * spacing;
}

std::optional<TriangleHit> HeightField::hit(const Ray& ray, double start, double end) const {
    const Vec2 last(columns - 1, rows - 1);
    const Vec2 origin(ray.origin.x / spacing.x + columns / 2.0,
                      ray.origin.z / spacing.z + rows / 2.0);
    const Vec2 direction(ray.direction.x / spacing.x, ray.direction.z / spacing.z);
    // Outside the grid it follows the nearest cells of the edge, until it comes in or leads away.
    double enter = start;
    Vec2 cell = glm::clamp(glm::floor(origin + direction * enter), Vec2(0), last - 1.0);
    while (enter <= end && cell.x >= 0 && cell.y >= 0 && cell.x < last.x && cell.y < last.y) {
        if (const auto found = hitCell(*this, static_cast<std::uint32_t>(cell.x),
                                       static_cast<std::uint32_t>(cell.y), ray, start, end))
            return found;
        Vec2 exits(HUGE_VAL);
        for (int axis = 0; axis < 2; ++axis) {
            if (direction[axis] != 0)
                exits[axis] =
                    (cell[axis] + (direction[axis] > 0 ? 1 : 0) - origin[axis]) / direction[axis];
        }
        const int axis = exits.x < exits.y ? 0 : 1;
        enter = exits[axis];
        cell[axis] += direction[axis] > 0 ? 1 : -1;
    }
    return std::nullopt;
}

Model readHeightField(std::string_view file) {
    if (!file.starts_with("HTFD"))
        throw Error("This is not a height field: it does not start with \"HTFD\".");
    constexpr std::uint64_t samplesAt = 0x2C;
    const ByteReader in(file);
    auto field = std::make_shared<HeightField>(
        HeightField{in.u32(0x14), in.u32(0x18), {in.f32(0x1C), in.f32(0x24), in.f32(0x20)}});
    const auto isStep = [](double metres) { return metres > 1e-6 && metres < 1e3; };
    if (field->columns < 2 || field->rows < 2 || !isStep(field->spacing.x) ||
        !isStep(field->spacing.y) || !isStep(field->spacing.z))
        throw Error("The file is damaged: its grid has no size.");
    const std::uint64_t count = std::uint64_t{field->columns} * field->rows;
    in.require(samplesAt, 2, "the grid", count);
    field->samples.resize(count);
    for (std::uint64_t i = 0; i < count; ++i)
        field->samples[i] = in.u16(samplesAt + 2 * i);
    Model model;
    model.add(thinnedGrid(*field));
    // Peaks and pits between the lines that are drawn must be within the bounds too.
    const auto [lowest, highest] = std::ranges::minmax(field->samples);
    const Vec3 half(field->columns / 2.0, 0, field->rows / 2.0);
    model.bounds.add((Vec3(0, lowest, 0) - half) * field->spacing);
    model.bounds.add((Vec3(-1, highest, -1) + half) * field->spacing);
    model.field = std::move(field);
    return model;
}

} // namespace setpiece
