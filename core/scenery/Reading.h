#pragma once

#include "core/binary/Bina.h"

#include <glm/vec3.hpp>

// What the readers of scenery share.
namespace setpiece {

/// Text up to a zero byte, of at most 1,024 bytes.
inline std::string_view shortStringAt(const ByteReader& in, std::uint64_t at) {
    in.require(at, 1, "a name");
    return ByteReader(in.view().substr(at, 1025)).string(0);
}

inline glm::vec3 floatsAt(const ByteReader& in, std::uint64_t at) {
    return {in.f32(at), in.f32(at + 4), in.f32(at + 8)};
}

/// What the pointers of a BINA file count in.
inline ByteReader binaDataOf(std::string_view file) {
    if (!file.starts_with("BINA"))
        throw Error("The file is damaged: it does not start with \"BINA\".");
    return BinaFile(file).dataAndStrings;
}

/// Null reads as empty.
inline std::string_view binaNameAt(const ByteReader& data, std::uint64_t pointer) {
    return data.u64(pointer) == 0 ? std::string_view() : shortStringAt(data, data.u64(pointer));
}

} // namespace setpiece
