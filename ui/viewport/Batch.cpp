#include "ui/viewport/Batch.h"

#include <Qt3DCore/QAttribute>
#include <Qt3DCore/QBuffer>
#include <Qt3DCore/QEntity>
#include <Qt3DCore/QGeometryView>
#include <Qt3DRender/QGeometryRenderer>

using Qt3DCore::QAttribute;
using Qt3DCore::QGeometryView;

namespace setpiece {
namespace {

QByteArray copyOf(std::span<const std::byte> bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes)};
}

} // namespace

Batch::Batch(RenderWindow& window, Pass pass, const QString& program, Primitive primitive,
             Layout vertex, Layout instance)
    : m_window(window), m_view(new QGeometryView) {
    m_view->setGeometry(new Qt3DCore::QGeometry);
    m_view->setPrimitiveType(primitive == Primitive::Points  ? QGeometryView::Points
                             : primitive == Primitive::Lines ? QGeometryView::Lines
                                                             : QGeometryView::Triangles);
    // Nothing is culled by Qt3D, and given bounds keep it from scanning the buffers for some.
    auto* renderer = new Qt3DRender::QGeometryRenderer;
    renderer->setView(m_view);
    renderer->setMinPoint({-1, -1, -1});
    renderer->setMaxPoint({1, 1, 1});
    m_vertices = addBuffer(vertex, 0);
    if (instance.size() > 0)
        m_instances = addBuffer(instance, 1);
    m_entity = window.addEntity(pass, program, renderer);
    setCounts(0, m_instances ? 0 : 1);
}

Batch::~Batch() {
    delete m_entity;
}

Qt3DCore::QBuffer* Batch::addBuffer(Layout layout, unsigned divisor) {
    auto* buffer = new Qt3DCore::QBuffer(m_view->geometry());
    buffer->setUsage(Qt3DCore::QBuffer::DynamicDraw);
    const auto sizeOf = [](const Attribute& attribute) {
        return 4 * std::max(attribute.floats, 1U);
    };
    unsigned stride = 0;
    for (const Attribute& attribute : layout)
        stride += sizeOf(attribute);
    unsigned offset = 0;
    for (const Attribute& described : layout) {
        auto* attribute =
            new QAttribute(buffer, described.name,
                           described.floats == 0 ? QAttribute::UnsignedByte : QAttribute::Float,
                           described.floats == 0 ? 4 : described.floats, 1, offset, stride);
        attribute->setDivisor(divisor);
        m_view->geometry()->addAttribute(attribute);
        offset += sizeOf(described);
    }
    return buffer;
}

void Batch::setIndices(const std::vector<std::uint32_t>& indices) {
    if (!m_indices) {
        m_indices = new Qt3DCore::QBuffer(m_view->geometry());
        auto* attribute = new QAttribute(m_indices, QAttribute::UnsignedInt, 1, 1);
        attribute->setAttributeType(QAttribute::IndexAttribute);
        m_view->geometry()->addAttribute(attribute);
    }
    upload(m_indices, std::as_bytes(std::span(indices)));
    setCounts(indices.size(), m_instanceCount);
}

void Batch::upload(Qt3DCore::QBuffer* buffer, std::span<const std::byte> bytes) {
    if (bytes.empty())
        return;
    const QByteArray content = copyOf(bytes);
    if (content == buffer->data())
        return;
    // Qt3D would apply the partial updates that it has not drawn yet, and ignore the new content.
    buffer->setProperty("QT3D_updateData", {});
    buffer->setData(content);
    m_replacedInFrame = m_window.framesDrawn();
}

void Batch::overwrite(std::size_t offset, std::span<const std::byte> bytes) {
    Qt3DCore::QBuffer* buffer = m_instances ? m_instances : m_vertices;
    if (bytes.empty())
        return;
    buffer->updateData(static_cast<int>(offset), copyOf(bytes));
    // Until new content has been drawn it goes up whole, this update included.
    if (m_replacedInFrame == m_window.framesDrawn())
        buffer->setProperty("QT3D_updateData", {});
}

void Batch::setCounts(std::size_t drawn, std::size_t instances) {
    m_drawn = drawn;
    m_instanceCount = instances;
    m_view->setVertexCount(static_cast<int>(drawn));
    m_view->setInstanceCount(static_cast<int>(instances));
    m_entity->setEnabled(m_visible && drawn > 0 && instances > 0);
}

void Batch::setVisible(bool visible) {
    m_visible = visible;
    setCounts(m_drawn, m_instanceCount);
}

} // namespace setpiece
