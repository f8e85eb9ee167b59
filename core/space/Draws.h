#pragma once

#include "core/scenery/Model.h"

#include <span>

namespace setpiece {

/// The parts of some pieces that one draw call shows.
struct Draw {
    struct Member {
        /// Its place among the pieces.
        std::size_t piece;
        const Model::Part* part;
    };
    /// Never empty. They have one material, one kind of alpha and one role.
    std::vector<Member> members;
    /// All are the same part, which is stored once, in its model's space. Otherwise each is stored
    /// where it is placed.
    bool isInstanced = false;

    [[nodiscard]] const Model::Part& firstPart() const { return *members.front().part; }
    [[nodiscard]] std::vector<Model::Vertex> vertices(std::span<const Piece> pieces) const;
    /// Anticlockwise once they are placed. Without the `hidden` pieces, unless it is instanced.
    [[nodiscard]] std::vector<std::uint32_t> indices(std::span<const Piece> pieces,
                                                     const std::vector<bool>& hidden = {}) const;
};

/// Merges the parts by material, but for those whose copies would take much memory. The draws point
/// into the pieces' models.
std::vector<Draw> planDraws(std::span<const Piece> pieces);

} // namespace setpiece
