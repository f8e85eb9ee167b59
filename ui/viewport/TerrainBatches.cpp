#include "ui/viewport/TerrainBatches.h"

namespace setpiece {

void TerrainBatches::restart(const std::shared_ptr<const Terrain>& terrain) {
    m_uploaded.clear();
    m_textures.emplace(m_window);
    m_terrain = terrain;
    const auto pieces = terrain ? std::span(terrain->pieces()) : std::span<const Piece>();
    m_draws = planDraws(pieces);
    m_nextDraw = 0;
    m_hidden.assign(pieces.size(), false);
    m_bounds.clear();
    std::ranges::transform(pieces, std::back_inserter(m_bounds), &Piece::bounds);
}

void TerrainBatches::uploadSome() {
    constexpr std::size_t bytesInAFrame = 12 << 20;
    // Qt3D's own work for a batch takes about as long as sending this many bytes.
    constexpr std::size_t bytesForABatch = 200'000;
    const std::size_t texturesBefore = m_textures->bytes();
    const std::vector<Piece>& pieces = m_terrain->pieces();
    for (std::size_t bytes = 0; m_nextDraw < m_draws.size() &&
                                bytes + m_textures->bytes() - texturesBefore < bytesInAFrame;) {
        const Draw& draw = m_draws[m_nextDraw++];
        const auto upload = [&](Surface surface) {
            const Uploaded& uploaded = m_uploaded.emplace_back(
                Uploaded{&draw, surfaceBatch(m_window, *m_textures, draw, pieces, surface),
                         surface == Surface::Sky});
            if (!draw.isInstanced)
                uploaded.batch->setInstances(std::vector{Instance::at(Mat4(1))});
            hide(uploaded, std::vector<bool>(pieces.size()));
            bytes += bytesForABatch + uploaded.batch->bytes();
        };
        const Piece::Role role =
            m_hasRoles ? pieces[draw.members.front().piece].role : Piece::Role::Ground;
        if (role == Piece::Role::Sea && draw.firstPart().alpha != Model::Alpha::Blended)
            upload(Surface::SeaBehind);
        upload(role == Piece::Role::Sky   ? Surface::Sky
               : role == Piece::Role::Sea ? Surface::SeaVeil
                                          : Surface::Terrain);
        m_chosenFor.reset();
    }
}

void TerrainBatches::hide(const Uploaded& uploaded, const std::vector<bool>& before) {
    const Draw& draw = *uploaded.draw;
    if (!draw.isInstanced && std::ranges::any_of(draw.members, [&](const Draw::Member& member) {
            return before[member.piece] != m_hidden[member.piece];
        }))
        uploaded.batch->setIndices(draw.indices(m_terrain->pieces(), m_hidden));
}

void TerrainBatches::chooseInstances(const Uploaded& uploaded, const Projector& project) {
    std::vector<Instance> instances;
    for (const Draw::Member& member : uploaded.draw->members) {
        const Vec3 centre = m_bounds[member.piece].centre();
        const double radius = m_bounds[member.piece].radius();
        if (!m_hidden[member.piece] && project.sees(centre, radius) &&
            radius > project.pixelAt(project.depthOf(centre)) / 2)
            instances.push_back(Instance::at(m_terrain->pieces()[member.piece].placement));
    }
    uploaded.batch->setInstances(instances);
}

void TerrainBatches::prepareFrame(const std::shared_ptr<const Terrain>& terrain,
                                  const std::vector<bool>* hidden, const Camera& camera) {
    if (m_terrain != terrain)
        restart(terrain);
    if (m_terrain && hidden) {
        if (m_hidden != *hidden) {
            const std::vector<bool> before = std::exchange(m_hidden, *hidden);
            for (const Uploaded& uploaded : m_uploaded)
                hide(uploaded, before);
            m_chosenFor.reset();
        }
        uploadSome();
    }
    const bool choosesAgain = hidden && std::exchange(m_chosenFor, camera) != camera;
    const Projector project(camera);
    for (const Uploaded& uploaded : m_uploaded) {
        // A flat view is for measuring, and a sky would only fill it.
        uploaded.batch->setVisible(hidden && !(uploaded.isSky && camera.orthographic));
        if (choosesAgain && uploaded.draw->isInstanced)
            chooseInstances(uploaded, project);
    }
}

} // namespace setpiece
