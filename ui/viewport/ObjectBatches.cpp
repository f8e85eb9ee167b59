#include "ui/viewport/ObjectBatches.h"

#include "core/space/ModelShelf.h"

namespace setpiece {

ObjectBatches::ObjectBatches(RenderWindow& window, const Session& session, const Camera& camera)
    : m_window(window), m_session(session), m_camera(camera),
      m_dots(window, Pass::Solid, "dot", Batch::Primitive::Points,
             {{"point", 3}, {"radius", 1}, {"colour", 0}}) {
    window.setUniform("dotThreshold", static_cast<float>(Scene::dotThreshold));
    forgetModels();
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

Instance ObjectBatches::instanceOf(ObjectId id) const {
    return Instance::at(m_session.scene().shapeMatrix(id), colourOf(id));
}

ObjectBatches::Kind& ObjectBatches::kindOf(ObjectId id) {
    const Figure* figure = m_session.scene().figure(id);
    return figure ? m_models[figure->model.get()] : m_shapes[m_session.scene().look(id).shape];
}

void ObjectBatches::makeBatches(Kind& kind, ObjectId id) {
    const Scene& scene = m_session.scene();
    if (!scene.figure(id)) {
        kind.batches.push_back(shapeBatch(m_window, scene.looks().shapes()[scene.look(id).shape]));
        return;
    }
    kind.model = scene.figure(id)->model;
    const std::array pieces{Piece{{}, kind.model}};
    for (const Draw& draw : planDraws(pieces))
        kind.batches.push_back(surfaceBatch(m_window, *m_textures, draw, pieces, Surface::Object));
}

void ObjectBatches::forgetModels() {
    m_slots.clear();
    m_chosenFor.reset();
    m_models.clear();
    m_textures.emplace(m_window);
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
    if (wanted != (slot != m_slots.end()) || (wanted && slot->second.kind != &kindOf(id))) {
        m_chosenFor.reset();
    } else if (wanted) {
        const Instance instance = instanceOf(id);
        for (const std::unique_ptr<Batch>& batch : slot->second.kind->batches)
            batch->update(slot->second.index, std::span(&instance, 1));
    }
}

void ObjectBatches::update(const Objects& changed) {
    if (changed.size() > Batch::mostInPlace || m_session.level().idLimit() > m_dotCapacity) {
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
    std::unordered_map<const Kind*, std::vector<Instance>> instances;
    for (const ObjectId id : m_session.scene().largerThan(m_camera, Scene::dotThreshold)) {
        Kind& kind = kindOf(id);
        if (kind.batches.empty())
            makeBatches(kind, id);
        std::vector<Instance>& ofKind = instances[&kind];
        m_slots[id] = {&kind, ofKind.size()};
        ofKind.push_back(instanceOf(id));
    }
    const auto fill = [&](const Kind& kind) {
        for (const std::unique_ptr<Batch>& batch : kind.batches)
            batch->setInstances(instances[&kind]);
    };
    std::ranges::for_each(m_shapes, fill);
    for (const auto& [model, kind] : m_models)
        fill(kind);
}

} // namespace setpiece
