#include "core/scenery/Mirage.h"
#include "core/scenery/ModelFile.h"

#include <algorithm>

namespace setpiece {
namespace {

/// Takes the texture record at `at`, if it is a diffuse one.
bool takeDiffuse(MaterialFile& result, const Mirage& file, std::uint64_t at) {
    if (file.string(at + 8) != "diffuse")
        return false;
    const auto wrapAt = [&](std::uint64_t where) {
        const std::uint8_t mode = file.in.u8(where);
        return mode == 0   ? Material::Wrap::Repeat
               : mode == 1 ? Material::Wrap::Mirror
                           : Material::Wrap::Clamp;
    };
    result.picture = file.string(at);
    result.uvSet = file.in.u8(at + 4);
    result.material.wrapU = wrapAt(at + 5);
    result.material.wrapV = wrapAt(at + 6);
    return true;
}

glm::vec4 tintOf(Mirage& file) {
    glm::vec4 tint(1);
    for (const std::uint64_t parameter :
         file.table(file.in.u8(file.root + 0x14), file.root + 0x18)) {
        if (file.string(parameter + 4) != "diffuse")
            continue;
        for (int channel = 0; channel < 3; ++channel) {
            const float value = file.in.f32(file.follow(parameter + 8) + 4 * channel);
            tint[channel] = value >= 0 ? std::min(value, 4.0F) : 1;
        }
    }
    return tint;
}

} // namespace

MaterialFile
readMaterial(std::string_view bytes,
             const std::function<std::optional<SharedText>(const std::string&)>& fileNamed) {
    Mirage file(bytes);
    if (file.version > 3)
        throw Error(concat("This is no material, or one of version ", file.version,
                           ". Versions 0 to 3 can be shown."));
    MaterialFile result;
    result.material.tint = tintOf(file);
    result.material.threshold = static_cast<float>(file.in.u8(file.root + 0x10)) / 255;
    result.material.isTwoSided = file.in.u8(file.root + 0x11) != 0;
    result.material.isAdditive = file.in.u8(file.root + 0x12) != 0;
    // Mod tools write 0 for 3.
    if (file.version == 0 || file.version == 3) {
        for (const std::uint64_t at : file.table(file.in.u8(file.root + 0x17), file.root + 0x0C)) {
            if (takeDiffuse(result, file, at))
                break;
        }
        return result;
    }
    const auto opened = [&](std::string_view name, const char* extension) {
        std::optional<SharedText> found = fileNamed(concat(name, extension));
        if (!found)
            result.material.tint = missingMaterial()->tint;
        return found;
    };
    if (const std::optional<SharedText> setBytes = opened(file.string(file.root + 8), ".texset")) {
        Mirage set(setBytes->view);
        for (const std::uint64_t name : set.list(set.root)) {
            const std::optional<SharedText> record =
                opened(shortStringAt(set.in, name), ".texture");
            if (!record)
                break;
            if (const Mirage texture(record->view); takeDiffuse(result, texture, texture.root))
                break;
        }
    }
    return result;
}

} // namespace setpiece
