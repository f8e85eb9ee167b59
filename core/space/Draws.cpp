#include "core/space/Draws.h"

#include <glm/matrix.hpp>

#include <map>
#include <tuple>
#include <unordered_map>

namespace setpiece {
namespace {

/// For the second and later placings of one part.
constexpr std::size_t mostCopiedVertices = 4096;
/// A draw goes to the graphics card in one go, on the window's thread.
constexpr std::size_t mostMergedVertices = 200'000;

bool isMirrored(const Piece& piece) {
    return glm::determinant(Mat3(piece.placement)) < 0;
}

} // namespace

std::vector<Model::Vertex> Draw::vertices(std::span<const Piece> pieces) const {
    if (isInstanced)
        return firstPart().vertices;
    std::vector<Model::Vertex> all;
    for (const auto& [piece, part] : members) {
        const std::size_t first = all.size();
        all.insert(all.end(), part->vertices.begin(), part->vertices.end());
        const Mat4& placement = pieces[piece].placement;
        if (placement == Mat4(1))
            continue;
        const glm::mat4x3 move(placement);
        const glm::mat3 turn(glm::cross(move[1], move[2]), glm::cross(move[2], move[0]),
                             glm::cross(move[0], move[1]));
        for (Model::Vertex& vertex : std::span(all).subspan(first)) {
            vertex.position = move * glm::vec4(vertex.position, 1);
            vertex.normal = turn * vertex.normal;
        }
    }
    return all;
}

std::vector<std::uint32_t> Draw::indices(std::span<const Piece> pieces,
                                         const std::vector<bool>& hidden) const {
    std::vector<std::uint32_t> all;
    std::uint32_t base = 0;
    for (const auto& [piece, part] : std::span(members).first(isInstanced ? 1 : members.size())) {
        const std::size_t second = isMirrored(pieces[piece]) ? 2 : 1;
        const bool isHidden = !isInstanced && piece < hidden.size() && hidden[piece];
        for (std::size_t i = 0; !isHidden && i < part->indices.size(); i += 3)
            all.insert(all.end(), {base + part->indices[i], base + part->indices[i + second],
                                   base + part->indices[i + 3 - second]});
        base += static_cast<std::uint32_t>(part->vertices.size());
    }
    return all;
}

std::vector<Draw> planDraws(std::span<const Piece> pieces) {
    std::unordered_map<const Model*, std::size_t> placings;
    for (const Piece& piece : pieces)
        ++placings[piece.model.get()];
    struct Open {
        std::size_t draw = 0;
        std::size_t vertices = 0;
    };
    using Key = std::tuple<const void*, Model::Alpha, Piece::Role, bool>;
    std::map<Key, Open> open;
    std::vector<Draw> draws;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const std::size_t copies = placings[pieces[i].model.get()] - 1;
        for (const Model::Part& part : pieces[i].model->parts) {
            if (part.indices.empty())
                continue;
            const bool isInstanced = copies * part.vertices.size() > mostCopiedVertices;
            const auto [entry, isNew] = open.try_emplace(
                isInstanced ? Key(&part, part.alpha, pieces[i].role, isMirrored(pieces[i]))
                            : Key(part.material.get(), part.alpha, pieces[i].role, false));
            Open& latest = entry->second;
            if (isNew ||
                (!isInstanced && latest.vertices + part.vertices.size() > mostMergedVertices)) {
                latest = {draws.size(), 0};
                draws.push_back({{}, isInstanced});
            }
            draws[latest.draw].members.push_back({i, &part});
            latest.vertices += part.vertices.size();
        }
    }
    return draws;
}

} // namespace setpiece
