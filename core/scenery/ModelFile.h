#pragma once

#include "core/scenery/Model.h"
#include "core/text/SharedText.h"

// The readers of what is drawn. Each throws an Error for a damaged file.
namespace setpiece {

struct MaterialUse {
    std::shared_ptr<const Material> material = missingMaterial();
    /// Which of a mesh's sets of texture coordinates its picture goes by.
    std::uint8_t uvSet = 0;
};
using MaterialSource = std::function<MaterialUse(std::string_view name)>;

/// A .model or a .terrain-model, at its finest level of detail.
Model readModel(std::string_view file, const MaterialSource& materialNamed);

struct MaterialFile {
    /// Without its name and its texture.
    Material material;
    /// The first diffuse texture, without `.dds`. Empty if there is none.
    std::string picture;
    std::uint8_t uvSet = 0;
};

/// The older versions keep their textures in further files. `fileNamed` gives nothing for one that
/// is missing, and the material is then grey.
MaterialFile
readMaterial(std::string_view file,
             const std::function<std::optional<SharedText>(const std::string&)>& fileNamed);

} // namespace setpiece
