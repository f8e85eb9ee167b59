#pragma once

#include "core/scenery/Model.h"
#include "core/text/Error.h"
#include "core/text/Progress.h"

#include <map>
#include <optional>
#include <set>

// Loading takes long and uses all cores, so a window calls it on another thread. Whatever is
// missing or damaged is left out and listed in `problems`. Once `progress` returns false, it throws
// an Error.
namespace setpiece {

struct SceneryOptions {
    Progress progress = {};
    /// Textures lose their largest mip levels until they fit.
    std::size_t textureBudget = std::size_t{512} << 20U;
    /// Models that would exceed it are left out.
    std::size_t geometryBudget = std::size_t{1} << 30U;
    /// Turns a PNG, JPEG or the like into one level of Rgba8, on any thread. Without it, the user's
    /// own meshes get only their .dds textures.
    std::function<std::optional<Texture>(std::string_view file)> decodePicture = {};
    /// Only the shapes are wanted: no material or texture is read.
    bool isBare = false;
};

struct Scenery {
    std::vector<Piece> terrain;
    /// Flat-shaded, and without textures.
    std::vector<Piece> collision;
    /// Each names a file, and none is there twice.
    std::vector<Error> problems;
};

/// `path` is one of these:
/// - a layout: its archive, a member of that, or a loose game file, in a mod or in a game;
/// - a stage's folder, or any archive in it;
/// - a .gltf, .glb, .obj or .fbx file, for which it throws an Error if that cannot be read.
/// Both lists are empty if nothing is found.
Scenery loadScenery(const std::string& path, const SceneryOptions& options = {});

struct ModelRequest {
    /// Of a .model, or of a .gismod that names one. Without the extension, in any letter case.
    std::set<std::string> names;
    /// Types to find a model for by their name alone.
    std::set<std::string> types;
};

/// The keys are spelt as in the request. What the stage does not have is absent, and no problem.
struct ObjectModels {
    std::map<std::string, std::shared_ptr<const Model>> byName;
    std::map<std::string, std::shared_ptr<const Model>> byType;
    std::vector<Error> problems;
};

/// `path` is as for `loadScenery`. No archive stays in memory, so call it again for new types.
ObjectModels loadObjectModels(const std::string& path, const ModelRequest& request,
                              const SceneryOptions& options = {});

} // namespace setpiece
