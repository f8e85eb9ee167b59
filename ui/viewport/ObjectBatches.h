#pragma once

#include "ui/Session.h"
#include "ui/viewport/Surfaces.h"

namespace setpiece {

/// The objects: every one is a dot in a single buffer, and those large enough on the screen are
/// also instances of their shape or their model. The dot's shader hides it then.
class ObjectBatches {
public:
    ObjectBatches(RenderWindow& window, const Session& session, const Camera& camera);

    void rebuild();
    /// Gives back the memory of another level's models.
    void forgetModels();
    void update(const Objects& changed);
    void setHovered(ObjectId id);
    void prepareFrame();

private:
    struct Dot {
        glm::vec3 position;
        float radius;
        /// Alpha is the state: plain, hovered or selected.
        Colour colour;
    };
    /// What draws one shape, or one model.
    struct Kind {
        std::vector<std::unique_ptr<Batch>> batches;
        /// Keeps its address from being used again.
        std::shared_ptr<const Model> model;
    };
    struct Slot {
        const Kind* kind;
        std::size_t index;
    };
    [[nodiscard]] Kind& kindOf(ObjectId id);
    void makeBatches(Kind& kind, ObjectId id);
    [[nodiscard]] Colour colourOf(ObjectId id) const;
    [[nodiscard]] Dot dotOf(ObjectId id) const;
    [[nodiscard]] Instance instanceOf(ObjectId id) const;
    void uploadDots();
    void updateInstance(ObjectId id, const Projector& project);

    RenderWindow& m_window;
    const Session& m_session;
    const Camera& m_camera;
    Batch m_dots;
    std::size_t m_dotCapacity = 0;
    std::optional<Textures> m_textures;
    /// Each is made when it is first needed.
    std::vector<Kind> m_shapes;
    std::unordered_map<const Model*, Kind> m_models;
    std::unordered_map<ObjectId, Slot> m_slots;
    /// The camera that the instances were chosen for; empty if they must be chosen again.
    std::optional<Camera> m_chosenFor;
    ObjectId m_hovered = noObject;
};

} // namespace setpiece
