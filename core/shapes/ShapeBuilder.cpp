#include "core/shapes/Mesh.h"
#include "core/text/Error.h"

#include <glm/trigonometric.hpp>

#include <algorithm>
#include <charconv>
#include <numbers>

namespace setpiece {
namespace {

constexpr double turn = 2 * std::numbers::pi;

/// Adds parts that fill the cube from -0.5 to 0.5 before `m_place` is applied.
class PartWriter {
public:
    PartWriter(Mesh& mesh, const Mat4& place, Colour tint)
        : m_mesh(mesh), m_place(place), m_normals(glm::transpose(glm::inverse(Mat3(place)))),
          m_tint(tint) {}

    void box() {
        for (int axis = 0; axis < 3; ++axis) {
            for (const double side : {-0.5, 0.5}) {
                const Vec3 centre = Mat3(side)[axis];
                const Vec3 u = Mat3(side)[(axis + 1) % 3];
                const Vec3 v = Mat3(0.5)[(axis + 2) % 3];
                face({centre - u - v, centre + u - v, centre + u + v, centre - u + v});
            }
        }
    }

    /// A triangle that points to +Z, seen from above.
    void prism() {
        const std::array<Vec3, 3> corners{{{-0.5, 0, -0.5}, {0, 0, 0.5}, {0.5, 0, -0.5}}};
        const Vec3 up(0, 0.5, 0);
        face({corners[0] + up, corners[1] + up, corners[2] + up});
        face({corners[2] - up, corners[1] - up, corners[0] - up});
        for (std::size_t i = 0; i < 3; ++i)
            face({corners[i] - up, corners[(i + 1) % 3] - up, corners[(i + 1) % 3] + up,
                  corners[i] + up});
    }

    void cylinder(int sides, double top) {
        const std::array<Vec2, 4> outline{{{0, -0.5}, {0.5, -0.5}, {top / 2, 0.5}, {0, 0.5}}};
        for (std::size_t i = 0; i < (top > 0 ? 3 : 2); ++i) {
            const Vec2 edge = outline[i + 1] - outline[i];
            lathe(sides, 1, [&](double t) {
                return std::pair(outline[i] + edge * t, Vec2(edge.y, -edge.x));
            });
        }
    }

    /// A circle of radius `tube`, turned about Y. At 0.5 it is a sphere.
    void torus(int sides, double tube) {
        const double sweep = tube < 0.5 ? turn : turn / 2;
        lathe(sides, 6, [&](double t) {
            const Vec2 out(std::sin(t * sweep), -std::cos(t * sweep));
            return std::pair(Vec2(0.5 - tube, 0) + out * tube, out);
        });
    }

private:
    std::uint32_t add(const Vec3& position, const Vec3& normal) {
        m_mesh.vertices.push_back(
            {transformPoint(m_place, position), glm::normalize(m_normals * normal), m_tint});
        m_mesh.bounds.add(m_mesh.vertices.back().position);
        return static_cast<std::uint32_t>(m_mesh.vertices.size() - 1);
    }

    void face(const std::vector<Vec3>& corners) {
        const Vec3 normal = glm::cross(corners[1] - corners[0], corners[2] - corners[0]);
        const std::uint32_t first = add(corners[0], normal);
        add(corners[1], normal);
        for (std::size_t i = 2; i < corners.size(); ++i) {
            const std::uint32_t next = add(corners[i], normal);
            m_mesh.indices.insert(m_mesh.indices.end(), {first, next - 1, next});
        }
    }

    /// `profile` gives radius and height, and the normal in the same plane.
    void lathe(int sides, int steps, const std::function<std::pair<Vec2, Vec2>(double)>& profile) {
        const auto row = static_cast<std::uint32_t>(sides + 1);
        for (int step = 0; step <= steps; ++step) {
            const auto [point, normal] = profile(static_cast<double>(step) / steps);
            for (int side = 0; side <= sides; ++side) {
                const double x = std::sin(turn * side / sides);
                const double z = std::cos(turn * side / sides);
                const std::uint32_t at = add({x * point.x, point.y, z * point.x},
                                             {x * normal.x, normal.y, z * normal.x});
                if (step > 0 && side > 0)
                    m_mesh.indices.insert(m_mesh.indices.end(),
                                          {at - row - 1, at - row, at, at - row - 1, at, at - 1});
            }
        }
    }

    Mesh& m_mesh;
    Mat4 m_place;
    Mat3 m_normals;
    Colour m_tint;
};

} // namespace

std::optional<Colour> parseColour(std::string_view text) {
    unsigned rgb = 0;
    if (text.size() != 7 || text[0] != '#' ||
        std::from_chars(text.data() + 1, text.data() + 7, rgb, 16).ptr != text.data() + 7)
        return std::nullopt;
    return Colour{static_cast<std::uint8_t>(rgb >> 16U), static_cast<std::uint8_t>(rgb >> 8U),
                  static_cast<std::uint8_t>(rgb), 255};
}

Mesh buildShape(Node parts, const std::function<void(Node, const std::string&)>& fail) {
    if (!parts.is(Kind::Array) || parts.size() == 0)
        fail(parts, "A shape is a list of one or more parts.");
    Mesh mesh;
    for (const Node part : parts) {
        const auto vector = [&](std::string_view key, double fallback) {
            std::array<double, 3> xyz{fallback, fallback, fallback};
            if (part.find(key) && !part.find(key).readNumbers(xyz))
                fail(part.find(key), concat(key, " must be a list of three numbers."));
            return Vec3(xyz[0], xyz[1], xyz[2]);
        };
        const Mat4 place = Transform{vector("at", 0), fromEuler(glm::radians(vector("turn", 0))),
                                     vector("size", 1)}
                               .matrix();
        const std::optional<Colour> tint =
            part.find("colour") ? parseColour(part.find("colour").asString()) : Colour{};
        if (!tint || !inverted(place))
            fail(part, "A part needs a size that is not zero, and any colour written \"#rrggbb\".");
        PartWriter writer(mesh, place, tint.value_or(Colour{}));
        const std::string form = part.find("form").asString();
        const auto sides = static_cast<int>(std::clamp(part.find("sides").asDouble(12), 3.0, 64.0));
        if (form == "box")
            writer.box();
        else if (form == "prism")
            writer.prism();
        else if (form == "cylinder" || form == "cone")
            writer.cylinder(
                sides, form == "cone" ? 0 : std::clamp(part.find("top").asDouble(1), 0.0, 10.0));
        else if (form == "sphere" || form == "torus")
            writer.torus(sides, form == "sphere"
                                    ? 0.5
                                    : std::clamp(part.find("tube").asDouble(0.1), 0.001, 0.25));
        else
            fail(part, "A part's form must be box, prism, cylinder, cone, sphere or torus.");
    }
    return mesh;
}

} // namespace setpiece
