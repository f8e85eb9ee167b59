#include "core/formats/setxml/PathXml.h"

#include "core/formats/setxml/XmlDocument.h"
#include "core/shapes/Geometry.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>
#include <utility>

namespace setpiece {
namespace {

using Curves = std::vector<std::vector<Vec3>>;

/// Many nodes may place one shape, so the file's size alone does not bound the result.
constexpr std::size_t maxPoints = 4'000'000;

struct Knot {
    Vec3 in, point, out;
};

void appendSpan(std::vector<Vec3>& line, const Knot& from, const Knot& to) {
    // A cubic in n pieces strays from them by at most 3/4 of its second difference over n squared.
    constexpr double tolerance = 0.05;
    constexpr double mostPieces = 16;
    const double bend = std::max(glm::length(from.point - 2.0 * from.out + to.in),
                                 glm::length(from.out - 2.0 * to.in + to.point));
    const auto pieces =
        static_cast<int>(std::ceil(std::fmin(std::sqrt(0.75 * bend / tolerance), mostPieces)));
    for (int i = 1; i < pieces; ++i)
        line.push_back(
            onBezier({from.point, from.out, to.in, to.point}, static_cast<double>(i) / pieces));
    line.push_back(to.point);
}

std::vector<const XmlElement*> descendants(const XmlElement& from,
                                           std::initializer_list<std::string_view> path) {
    std::vector<const XmlElement*> found{&from};
    for (const std::string_view name : path) {
        for (const XmlElement* parent : std::exchange(found, {})) {
            for (const XmlElement& child : parent->children) {
                if (child.name == name)
                    found.push_back(&child);
            }
        }
    }
    return found;
}

class PathReader {
public:
    explicit PathReader(const SharedText& bytes) : m_document(bytes, "SonicPath") {}

    Curves read() {
        std::map<QString, Curves> shapes;
        for (const XmlElement* geometry : descendants(m_document.root, {"library", "geometry"}))
            shapes[u'#' + geometry->attributes["id"]] = readShape(*geometry);
        for (const XmlElement* node : descendants(m_document.root, {"scene", "node"})) {
            const Mat4 world = placementOf(*node);
            for (const XmlElement* instance : descendants(*node, {"instance"})) {
                const QString url = instance->attributes["url"];
                const auto shape = shapes.find(url);
                if (shape == shapes.end())
                    throw m_document.errorAt(*instance, concat("No geometry matches the url ",
                                                               mention(url.toStdString()), '.'));
                place(shape->second, world, *instance);
            }
        }
        return std::move(m_placed);
    }

private:
    /// Components that the element does not have are taken from `fallback`.
    [[nodiscard]] Vec4 numbers(const XmlElement* element, int count, Vec4 fallback) const {
        if (!element)
            return fallback;
        std::string_view rest = withoutXmlBlanks(element->text);
        bool valid = true;
        for (int i = 0; valid && i < count; ++i) {
            const std::string_view word = rest.substr(0, rest.find_first_of(xmlBlanks));
            const char* end = word.data() + word.size();
            const auto result = std::from_chars(word.data(), end, fallback[i]);
            valid = result.ec == std::errc() && result.ptr == end && std::abs(fallback[i]) < 1e15;
            rest = withoutXmlBlanks(rest.substr(word.size()));
        }
        if (!valid || !rest.empty())
            throw m_document.errorAt(*element,
                                     concat(element->name, " must be ", count, " numbers, but is ",
                                            mention(element->text), '.'));
        return fallback;
    }

    [[nodiscard]] Knot readKnot(const XmlElement& knot) const {
        if (!knot.find("point"))
            throw m_document.errorAt(knot, "This knot has no point.");
        const Vec4 point = numbers(knot.find("point"), 3, Vec4(0));
        return {Vec3(numbers(knot.find("invec"), 3, point)), Vec3(point),
                Vec3(numbers(knot.find("outvec"), 3, point))};
    }

    [[nodiscard]] Curves readShape(const XmlElement& geometry) const {
        Curves shape;
        for (const XmlElement* spline : descendants(geometry, {"spline", "spline3d"})) {
            std::vector<Vec3> line;
            Knot previous{};
            for (const XmlElement* element : descendants(*spline, {"knot"})) {
                const Knot knot = readKnot(*element);
                if (line.empty())
                    line.push_back(knot.point);
                else
                    appendSpan(line, previous, knot);
                previous = knot;
            }
            if (line.size() > 1)
                shape.push_back(std::move(line));
        }
        return shape;
    }

    [[nodiscard]] Mat4 placementOf(const XmlElement& node) const {
        const Vec4 turn = numbers(node.find("rotate"), 4, {0, 0, 0, 1});
        return Transform{Vec3(numbers(node.find("translate"), 3, Vec4(0))),
                         Quat(turn.w, turn.x, turn.y, turn.z),
                         Vec3(numbers(node.find("scale"), 3, Vec4(1)))}
            .matrix();
    }

    void place(const Curves& shape, const Mat4& world, const XmlElement& instance) {
        for (const std::vector<Vec3>& line : shape) {
            m_points += line.size();
            if (m_points > maxPoints)
                throw m_document.errorAt(instance, concat("The paths need more than the limit of ",
                                                          counted(maxPoints, "point"), '.'));
            for (Vec3& point : m_placed.emplace_back(line))
                point = transformPoint(world, point);
        }
    }

    XmlDocument m_document;
    Curves m_placed;
    std::size_t m_points = 0;
};

} // namespace

Curves readPathCurves(const SharedText& bytes) {
    return PathReader(bytes).read();
}

} // namespace setpiece
