#pragma once

#include "core/model/Transform.h"

#include <string>
#include <vector>

// The readers of files that name models. Each throws an Error for a damaged file.
namespace setpiece {

struct ModelInstance {
    std::string name;
    /// Without an extension.
    std::string model;
    Mat4 placement{1};
};

/// A .terrain-instanceinfo.
ModelInstance readInstanceInfo(std::string_view file);
/// A .pcmodel or a .pccol.
std::vector<ModelInstance> readPointCloud(std::string_view file);
/// The name of the model of a .gismod.
std::string readGismo(std::string_view file);

/// Throws an Error if it is not finite, or leads far out of any stage.
void checkPlacement(const Mat4& placement);

} // namespace setpiece
