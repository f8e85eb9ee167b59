#pragma once

#include "core/scenery/Model.h"

namespace setpiece {

/// One untextured, two-sided piece.
inline Piece pieceOf(const Mesh& mesh) {
    Model::Part part{.material = plainMaterial(), .indices = mesh.indices};
    part.vertices.reserve(mesh.vertices.size());
    for (const Mesh::Vertex& vertex : mesh.vertices)
        part.vertices.push_back({vertex.position, vertex.normal});
    auto model = std::make_shared<Model>();
    model->add(std::move(part));
    return {{}, std::move(model)};
}

} // namespace setpiece
