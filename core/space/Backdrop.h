#pragma once

#include "core/shapes/Geometry.h"

#include <memory>
#include <set>
#include <span>
#include <string>
#include <vector>

namespace setpiece {

class Terrain;
struct Piece;

/// A stage as it was read. Each is null if the stage has none.
struct Stage {
    std::shared_ptr<const Terrain> terrain;
    std::shared_ptr<const Terrain> collision;

    [[nodiscard]] bool isEmpty() const { return !terrain && !collision; }
};

/// What is drawn behind the level and cannot be edited, and how much of it the user has put out of
/// the way. None of that is in the files.
class Backdrop {
public:
    /// Shows its terrain or, if it has none, its collision.
    void setStage(Stage stage);
    [[nodiscard]] const Stage& stage() const { return m_stage; }
    [[nodiscard]] bool showsCollision() const { return m_showsCollision; }
    /// Throws an Error unless the stage has both.
    void switchView();

    /// The terrain or the collision, whichever is in view, with all its pieces. It may be null.
    [[nodiscard]] const std::shared_ptr<const Terrain>& whole() const {
        return m_showsCollision ? m_stage.collision : m_stage.terrain;
    }
    /// By the place among the pieces of `whole`.
    [[nodiscard]] const std::vector<bool>& hidden() const { return m_hidden[m_showsCollision]; }
    void setHidden(std::span<const std::size_t> pieces, bool hidden);
    /// Hides the piece that is seen along the ray, and returns it. Throws an Error if there is
    /// none.
    const Piece& hideAlong(const Ray& ray);
    /// Of the terrain: the names whose every piece is hidden.
    [[nodiscard]] std::set<std::string> hiddenNames() const;
    void hideNamed(const std::set<std::string>& names);
    /// Back to how it was at first.
    void showAll();

    /// Everything above it is cut away.
    [[nodiscard]] std::optional<double> ceiling() const { return m_ceiling; }
    void setCeiling(std::optional<double> height);

    /// What is shown and can be stood on: no sky, sea or water. Null if `whole` is.
    [[nodiscard]] const std::shared_ptr<const Terrain>& ground() const { return m_ground; }
    /// The same without what can be seen through.
    [[nodiscard]] const std::shared_ptr<const Terrain>& walls() const { return m_walls; }

    std::vector<std::vector<Vec3>> curves;

private:
    void limit();

    Stage m_stage;
    bool m_showsCollision = false;
    /// Of the terrain, and of the collision.
    std::array<std::vector<bool>, 2> m_hidden;
    std::optional<double> m_ceiling;
    std::shared_ptr<const Terrain> m_ground;
    std::shared_ptr<const Terrain> m_walls;
};

} // namespace setpiece
