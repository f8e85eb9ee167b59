#pragma once

#include "core/space/Draws.h"
#include "ui/viewport/Batch.h"

namespace setpiece {

/// One placing of a shape or a model.
struct Instance {
    static Instance at(const Mat4& placement, Colour colour = {});

    std::array<glm::vec4, 3> rows;
    /// Alpha is the state: plain, hovered or selected.
    Colour colour;
};

/// What a draw is shown as.
enum class Surface {
    /// Unlit, and behind everything.
    Sky,
    Terrain,
    /// Behind everything, and then again as a veil, so that it hides nothing that is in it.
    SeaBehind,
    SeaVeil,
    Object
};

/// These batches take `Instance`s, and have none yet.
std::unique_ptr<Batch> shapeBatch(RenderWindow& window, const Mesh& mesh);
std::unique_ptr<Batch> surfaceBatch(RenderWindow& window, Textures& textures, const Draw& draw,
                                    std::span<const Piece> pieces, Surface surface);

} // namespace setpiece
