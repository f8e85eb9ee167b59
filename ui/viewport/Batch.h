#pragma once

#include "ui/viewport/RenderWindow.h"

#include <map>
#include <span>
#include <tuple>

namespace Qt3DCore {
class QBuffer;
class QGeometryView;
} // namespace Qt3DCore
namespace Qt3DRender {
class QAbstractTexture;
class QGeometryRenderer;
} // namespace Qt3DRender

namespace setpiece {

struct Material;
struct Texture;

/// The textures of some batches, each on the graphics card once. It must outlive them.
class Textures {
public:
    explicit Textures(RenderWindow& window) : m_window(window) {}
    Textures(const Textures&) = delete;
    Textures& operator=(const Textures&) = delete;
    ~Textures();

    /// For a uniform. White if the material has none, and grey if the card cannot take it.
    QVariant of(const Material& material);
    [[nodiscard]] std::size_t bytes() const { return m_bytes; }

private:
    RenderWindow& m_window;
    /// By picture and its two ways of wrapping.
    std::map<std::tuple<const Texture*, int, int>, Qt3DRender::QAbstractTexture*> m_made;
    std::size_t m_bytes = 0;
};

/// Gives all programs a texture as `uniform`, and returns what replaces its picture.
std::function<void(const QImage&)> addChangingTexture(RenderWindow& window, const QString& uniform);

/// One draw call and its buffers.
class Batch {
public:
    enum class Primitive { Points, Lines, Triangles };
    struct Attribute {
        const char* name;
        /// 0 for the four bytes of a colour.
        unsigned floats;
    };
    /// Attributes are packed, in this order.
    using Layout = std::initializer_list<Attribute>;
    /// Of updates in one frame: Qt3D copies its whole list of pending ones for each one added.
    static constexpr std::size_t mostInPlace = 64;

    Batch(RenderWindow& window, Pass pass, const QString& program, Primitive primitive,
          Layout vertex, Layout instance = {}, const Finish& finish = {});
    Batch(const Batch&) = delete;
    Batch& operator=(const Batch&) = delete;
    ~Batch();

    template <class T>
    void setVertices(const std::vector<T>& vertices) {
        upload(m_vertices, std::as_bytes(std::span(vertices)), vertices.size());
    }
    template <class T>
    void setInstances(const std::vector<T>& instances) {
        upload(m_instances, std::as_bytes(std::span(instances)), instances.size());
    }
    void setIndices(const std::vector<std::uint32_t>& indices);
    /// In place: the instances if there are any, and otherwise the vertices.
    template <class T>
    void update(std::size_t first, std::span<const T> items) {
        overwrite(first * sizeof(T), std::as_bytes(items));
    }
    void setVisible(bool visible);
    /// In the passes that blend surfaces, the lower is drawn first. Not negative.
    void setOrder(float order);
    /// Of its vertices and indices.
    [[nodiscard]] std::size_t bytes() const;

private:
    Qt3DCore::QBuffer* addBuffer(Layout layout, unsigned divisor);
    void upload(Qt3DCore::QBuffer* buffer, std::span<const std::byte> bytes, std::size_t count);
    void overwrite(std::size_t offset, std::span<const std::byte> bytes);

    const RenderWindow& m_window;
    Qt3DCore::QEntity* m_entity;
    Qt3DCore::QGeometryView* m_view;
    Qt3DRender::QGeometryRenderer* m_renderer;
    Qt3DCore::QBuffer* m_vertices = nullptr;
    Qt3DCore::QBuffer* m_instances = nullptr;
    Qt3DCore::QBuffer* m_indices = nullptr;
    int m_replacedInFrame = -1;
    bool m_visible = true;
};

} // namespace setpiece
