#pragma once

#include "core/text/SharedText.h"

#include <functional>

namespace setpiece {

/// assimp takes the integers of a quantised .gltf or .glb for floats. This gives the file with its
/// positions, normals and texture coordinates as floats, or the file itself if they already are.
/// Throws an Error for one that is damaged, or compressed in a way that assimp would misread.
SharedText withFloatVertices(const SharedText& file,
                             const std::function<SharedText(const std::string&)>& fileNamed);

} // namespace setpiece
