#pragma once

#include "core/scenery/Model.h"

// The readers of collision. What does not hold the player up, such as a death plane, is a piece
// with the role Sky. Each throws an Error for a damaged file.
namespace setpiece {

/// A .btmesh: at most two pieces, without names.
std::vector<Piece> readBulletMesh(std::string_view file);
/// A .phy.hkx of Generations: a piece for each rigid body that is made of triangles.
std::vector<Piece> readHavok(std::string_view file);

} // namespace setpiece
