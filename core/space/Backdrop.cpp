#include "core/space/Backdrop.h"

#include "core/space/Terrain.h"

namespace setpiece {
namespace {

/// A sky is drawn behind everything, but the box around a stage's collision is only in the way.
std::vector<bool> hiddenAtFirst(const Terrain* whole, bool isCollision) {
    std::vector<bool> hidden(whole ? whole->pieces().size() : 0);
    for (std::size_t i = 0; isCollision && i < hidden.size(); ++i)
        hidden[i] = whole->pieces()[i].role != Piece::Role::Ground;
    return hidden;
}

Terrain::Limits limitsOf(const Backdrop& backdrop, Piece::Role lastRole) {
    Terrain::Limits limits{.hidden = backdrop.hidden(), .skipsBacks = true};
    limits.ceiling = backdrop.ceiling().value_or(limits.ceiling);
    for (std::size_t i = 0; !backdrop.showsCollision() && i < limits.hidden.size(); ++i) {
        if (backdrop.whole()->pieces()[i].role > lastRole)
            limits.hidden[i] = true;
    }
    return limits;
}

} // namespace

void Backdrop::setStage(Stage stage) {
    m_stage = std::move(stage);
    m_showsCollision = !m_stage.terrain && m_stage.collision;
    m_hidden = {hiddenAtFirst(m_stage.terrain.get(), false),
                hiddenAtFirst(m_stage.collision.get(), true)};
    m_ceiling.reset();
    limit();
}

void Backdrop::switchView() {
    if (!m_stage.collision)
        throw Error("No collision was found for this level.");
    if (!m_stage.terrain)
        throw Error("Only the collision was found for this level, and no terrain.");
    m_showsCollision = !m_showsCollision;
    limit();
}

void Backdrop::setHidden(std::span<const std::size_t> pieces, bool hidden) {
    for (const std::size_t piece : pieces)
        m_hidden[m_showsCollision].at(piece) = hidden;
    limit();
}

const Piece& Backdrop::hideAlong(const Ray& ray) {
    for (const Piece::Role lastRole : {Piece::Role::Sea, Piece::Role::Sky}) {
        if (const auto hit =
                whole() ? whole()->within(limitsOf(*this, lastRole)).hit(ray) : std::nullopt) {
            setHidden({&hit->piece, 1}, true);
            return whole()->pieces()[hit->piece];
        }
    }
    throw Error("Point at a piece of the terrain first.");
}

std::set<std::string> Backdrop::hiddenNames() const {
    std::set<std::string> names;
    std::set<std::string> shown{""};
    for (std::size_t i = 0; i < m_hidden[0].size(); ++i)
        (m_hidden[0][i] ? names : shown).insert(m_stage.terrain->pieces()[i].name);
    std::erase_if(names, [&](const std::string& name) { return shown.contains(name); });
    return names;
}

void Backdrop::hideNamed(const std::set<std::string>& names) {
    for (std::size_t i = 0; i < m_hidden[0].size(); ++i)
        m_hidden[0][i] = names.contains(m_stage.terrain->pieces()[i].name);
    limit();
}

void Backdrop::showAll() {
    m_hidden[m_showsCollision] = hiddenAtFirst(whole().get(), m_showsCollision);
    limit();
}

void Backdrop::setCeiling(std::optional<double> height) {
    m_ceiling = height;
    limit();
}

void Backdrop::limit() {
    m_ground = m_walls = nullptr;
    if (!whole())
        return;
    Terrain::Limits limits = limitsOf(*this, Piece::Role::Ground);
    limits.skipsWater = true;
    m_ground = std::make_shared<const Terrain>(whole()->within(limits));
    limits.skipsBlended = true;
    m_walls = std::make_shared<const Terrain>(whole()->within(limits));
}

} // namespace setpiece
