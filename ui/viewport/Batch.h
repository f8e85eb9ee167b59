#pragma once

#include "ui/viewport/RenderWindow.h"

#include <span>

namespace Qt3DCore {
class QBuffer;
class QGeometryView;
} // namespace Qt3DCore

namespace setpiece {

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

    Batch(RenderWindow& window, Pass pass, const QString& program, Primitive primitive,
          Layout vertex, Layout instance = {});
    Batch(const Batch&) = delete;
    Batch& operator=(const Batch&) = delete;
    ~Batch();

    template <class T>
    void setVertices(const std::vector<T>& vertices) {
        upload(m_vertices, std::as_bytes(std::span(vertices)));
        setCounts(m_indices ? m_drawn : vertices.size(), m_instanceCount);
    }
    template <class T>
    void setInstances(const std::vector<T>& instances) {
        upload(m_instances, std::as_bytes(std::span(instances)));
        setCounts(m_drawn, instances.size());
    }
    void setIndices(const std::vector<std::uint32_t>& indices);
    /// In place: the instances if there are any, and otherwise the vertices.
    template <class T>
    void update(std::size_t first, std::span<const T> items) {
        overwrite(first * sizeof(T), std::as_bytes(items));
    }
    void setVisible(bool visible);

private:
    Qt3DCore::QBuffer* addBuffer(Layout layout, unsigned divisor);
    void upload(Qt3DCore::QBuffer* buffer, std::span<const std::byte> bytes);
    void overwrite(std::size_t offset, std::span<const std::byte> bytes);
    void setCounts(std::size_t drawn, std::size_t instances);

    const RenderWindow& m_window;
    Qt3DCore::QEntity* m_entity;
    Qt3DCore::QGeometryView* m_view;
    Qt3DCore::QBuffer* m_vertices = nullptr;
    Qt3DCore::QBuffer* m_instances = nullptr;
    Qt3DCore::QBuffer* m_indices = nullptr;
    std::size_t m_drawn = 0;
    std::size_t m_instanceCount = 1;
    int m_replacedInFrame = -1;
    bool m_visible = true;
};

} // namespace setpiece
