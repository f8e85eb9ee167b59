#pragma once

#include "core/scenery/Scenery.h"

namespace setpiece {

/// A .gltf, .glb, .obj or .fbx, with a piece for each of its nodes. Throws an Error if the file
/// itself cannot be read.
Scenery loadOwnMesh(const std::string& path, const SceneryOptions& options);

} // namespace setpiece
