#pragma once

#include "core/space/Terrain.h"
#include "tests/support/SceneryFiles.h"

namespace setpiece {

/// Gives `read` the input as a whole file, and then one of the good files with the bytes changed
/// that the input names, which gets past the signatures.
inline void fuzzReader(const std::uint8_t* data, std::size_t size,
                       const std::vector<std::string>& goodFiles,
                       const std::function<void(const std::string&)>& read) {
    std::string changed = goodFiles[size % goodFiles.size()];
    for (std::size_t at = 0; at + 3 <= size; at += 3)
        changed[(data[at] * 256U + data[at + 1]) % changed.size()] =
            static_cast<char>(data[at + 2]);
    for (const std::string& file : {std::string(data, data + size), changed}) {
        try {
            read(file);
        } catch (const Error&) {
        }
    }
}

/// What a reader accepts must be safe to cast rays at.
inline void castRaysAt(std::vector<Piece> pieces) {
    const Terrain terrain = Terrain::of(std::move(pieces));
    (void)terrain.groundAt({1, 50, 1});
    (void)terrain.hit({{-8, 3, -5}, glm::normalize(Vec3(3, -1, 2))});
}

} // namespace setpiece
