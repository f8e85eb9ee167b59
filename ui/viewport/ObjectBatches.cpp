#include "ui/viewport/ObjectBatches.h"

namespace setpiece {

std::unique_ptr<Batch> meshBatch(RenderWindow& window, const QString& program, const Mesh& mesh,
                                 Batch::Layout instance) {
    auto batch =
        std::make_unique<Batch>(window, Pass::Solid, program, Batch::Primitive::Triangles,
                                Batch::Layout{{"point", 3}, {"normal", 3}, {"tint", 0}}, instance);
    batch->setIndices(mesh.indices);
    batch->setVertices(mesh.vertices);
    return batch;
}

ObjectBatches::ObjectBatches(RenderWindow& window, const Session& session, const Camera& camera)
    : m_window(window), m_session(session), m_camera(camera),
      m_dots(window, Pass::Solid, "dot", Batch::Primitive::Points,
             {{"point", 3}, {"radius", 1}, {"colour", 0}}) {
    window.setUniform("dotThreshold", static_cast<float>(Scene::dotThreshold));
}

Colour ObjectBatches::colourOf(ObjectId id) const {
    Colour colour = m_session.scene().look(id).colour;
    colour[3] = m_session.isSelected(id) ? 255 : id == m_hovered ? 128 : 0;
    return colour;
}

ObjectBatches::Dot ObjectBatches::dotOf(ObjectId id) const {
    if (!m_session.scene().isShown(id))
        return {};
    return {m_session.level().position(id), static_cast<float>(m_session.scene().radius(id)),
            colourOf(id)};
}

ObjectBatches::Instance ObjectBatches::instanceOf(ObjectId id) const {
    const Mat4 rows = glm::transpose(m_session.scene().shapeMatrix(id));
    return {{rows[0], rows[1], rows[2]}, colourOf(id)};
}

void ObjectBatches::uploadDots() {
    constexpr std::size_t spare = 256;
    m_dotCapacity = m_session.level().idLimit() + spare;
    std::vector<Dot> dots(m_dotCapacity);
    for (ObjectId id = 0; id < m_session.level().idLimit(); ++id)
        dots[id] = dotOf(id);
    m_dots.setVertices(dots);
    m_chosenFor.reset();
}

void ObjectBatches::rebuild() {
    m_hovered = noObject;
    m_shapes.clear();
    m_shapes.resize(m_session.looks().shapes().size());
    uploadDots();
}

void ObjectBatches::updateInstance(ObjectId id, const Projector& project) {
    const Scene& scene = m_session.scene();
    const auto slot = m_slots.find(id);
    const bool wanted = scene.isShown(id) && scene.isLargerThan(id, project, Scene::dotThreshold);
    if (wanted != (slot != m_slots.end()) ||
        (wanted && slot->second.shape != scene.look(id).shape)) {
        m_chosenFor.reset();
    } else if (wanted) {
        const Instance instance = instanceOf(id);
        m_shapes[slot->second.shape]->update(slot->second.index, std::span(&instance, 1));
    }
}

void ObjectBatches::update(const Objects& changed) {
    // Qt3D copies its whole list of pending updates for each one added.
    constexpr std::size_t mostInPlace = 64;
    if (changed.size() > mostInPlace || m_session.level().idLimit() > m_dotCapacity) {
        uploadDots();
        return;
    }
    const Projector project(m_camera);
    for (const ObjectId id : changed) {
        const Dot dot = dotOf(id);
        m_dots.update(id, std::span(&dot, 1));
        if (m_chosenFor == m_camera)
            updateInstance(id, project);
        else
            m_chosenFor.reset();
    }
}

void ObjectBatches::setHovered(ObjectId id) {
    if (id == m_hovered)
        return;
    Objects changed{std::exchange(m_hovered, id), id};
    std::erase(changed, noObject);
    update(changed);
}

void ObjectBatches::prepareFrame() {
    if (m_chosenFor == m_camera)
        return;
    m_chosenFor = m_camera;
    m_slots.clear();
    std::vector<std::vector<Instance>> instances(m_shapes.size());
    for (const ObjectId id : m_session.scene().largerThan(m_camera, Scene::dotThreshold)) {
        const std::size_t shape = m_session.scene().look(id).shape;
        m_slots[id] = {shape, instances[shape].size()};
        instances[shape].push_back(instanceOf(id));
    }
    for (std::size_t shape = 0; shape < m_shapes.size(); ++shape) {
        if (!m_shapes[shape] && !instances[shape].empty())
            m_shapes[shape] = meshBatch(m_window, "shape", m_session.looks().shapes()[shape],
                                        {{"rowX", 4}, {"rowY", 4}, {"rowZ", 4}, {"colour", 0}});
        if (m_shapes[shape])
            m_shapes[shape]->setInstances(instances[shape]);
    }
}

} // namespace setpiece
