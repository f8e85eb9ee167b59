#pragma once

#include "ui/Session.h"
#include "ui/viewport/Batch.h"

namespace setpiece {

/// The objects: every one is a dot in a single buffer, and those large enough on the screen are
/// also instances of their shape. The dot's shader hides it then.
class ObjectBatches {
public:
    ObjectBatches(RenderWindow& window, const Session& session, const Camera& camera);

    void rebuild();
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
    struct Instance {
        std::array<glm::vec4, 3> rows;
        Colour colour;
    };
    struct Slot {
        std::size_t shape;
        std::size_t index;
    };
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
    /// By shape; null until one is first needed.
    std::vector<std::unique_ptr<Batch>> m_shapes;
    std::unordered_map<ObjectId, Slot> m_slots;
    /// The camera that the instances were chosen for; empty if they must be chosen again.
    std::optional<Camera> m_chosenFor;
    ObjectId m_hovered = noObject;
};

std::unique_ptr<Batch> meshBatch(RenderWindow& window, const QString& program, const Mesh& mesh,
                                 Batch::Layout instance = {});

} // namespace setpiece
