#pragma once

#include "core/shapes/Geometry.h"

#include <algorithm>
#include <utility>

namespace setpiece {

/// Eight boxes, laid out so that a compiler tests several in one instruction.
class alignas(64) BoxGroup {
public:
    static constexpr std::size_t size = 8;
    using Lanes = std::array<float, size>;

    BoxGroup();
    [[nodiscard]] Box at(std::size_t lane) const {
        return {{m_low[0][lane], m_low[1][lane], m_low[2][lane]},
                {m_high[0][lane], m_high[1][lane], m_high[2][lane]}};
    }
    void set(std::size_t lane, const Box& box);
    [[nodiscard]] Box bounds() const;

private:
    friend class Beam;
    std::array<Lanes, 3> m_low{};
    std::array<Lanes, 3> m_high{};
};

/// The space within some pixels of a ray, up to some distance. A search narrows and shortens it as
/// it finds things.
class Beam {
public:
    static constexpr float never = std::numeric_limits<float>::max();

    Beam(const Ray& ray, double pixels);
    void narrowTo(double pixels);
    void shortenTo(double distance);
    /// For each box, a distance before which nothing in it is in the beam; `never` if nothing is.
    /// Rounding errs towards a hit.
    [[nodiscard]] BoxGroup::Lanes entries(const BoxGroup& boxes) const;
    /// The lane of the nearest entry, which becomes `never`. Empty if the beam reaches none.
    std::optional<std::size_t> takeNearest(BoxGroup::Lanes& entries) const {
        const auto nearest = std::ranges::min_element(entries);
        if (std::exchange(*nearest, never) > m_length)
            return std::nullopt;
        return nearest - entries.begin();
    }

private:
    glm::vec3 m_origin;
    glm::vec3 m_direction;
    glm::vec3 m_pace{};
    /// How far along each axis a point can be from the ray, for each metre that it is from it.
    glm::vec3 m_sideways{};
    float m_width;
    float m_spread;
    float m_pixels;
    float m_slack;
    float m_length = never / 2;
};

} // namespace setpiece
