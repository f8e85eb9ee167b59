#include "ui/viewport/Batch.h"

#include "core/scenery/Model.h"

#include <Qt3DCore/QAttribute>
#include <Qt3DCore/QBuffer>
#include <Qt3DCore/QEntity>
#include <Qt3DCore/QGeometryView>
#include <Qt3DRender/QGeometryRenderer>
#include <Qt3DRender/QTexture>
#include <Qt3DRender/QTextureImageDataGenerator>

using Qt3DCore::QAttribute;
using Qt3DCore::QGeometryView;
using Qt3DRender::QAbstractTexture;
using Qt3DRender::QTextureWrapMode;

namespace setpiece {
namespace {

QByteArray copyOf(std::span<const std::byte> bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes)};
}

QAbstractTexture::TextureFormat formatOf(const Texture& texture) {
    constexpr std::array formats{QAbstractTexture::RGBA_DXT1, QAbstractTexture::RGBA_DXT3,
                                 QAbstractTexture::RGBA_DXT5, QAbstractTexture::RGB_BP_UNorm,
                                 QAbstractTexture::RGBA8_UNorm};
    return formats[static_cast<std::size_t>(texture.format)];
}

QTextureWrapMode::WrapMode modeOf(Material::Wrap wrap) {
    return wrap == Material::Wrap::Repeat   ? QTextureWrapMode::Repeat
           : wrap == Material::Wrap::Mirror ? QTextureWrapMode::MirroredRepeat
                                            : QTextureWrapMode::ClampToEdge;
}

/// Hands Qt3D one mip level as it is, and without a copy.
class MipSource : public Qt3DRender::QTextureImageDataGenerator {
public:
    MipSource(std::shared_ptr<const Texture> texture, std::uint32_t level)
        : m_texture(std::move(texture)), m_level(level) {}

    Qt3DRender::QTextureImageDataPtr operator()() override {
        std::size_t start = 0;
        for (std::uint32_t larger = 0; larger < m_level; ++larger)
            start += m_texture->sizeOfLevel(larger);
        auto data = Qt3DRender::QTextureImageDataPtr::create();
        data->setWidth(static_cast<int>(std::max(m_texture->width >> m_level, 1U)));
        data->setHeight(static_cast<int>(std::max(m_texture->height >> m_level, 1U)));
        data->setDepth(1);
        data->setFormat(static_cast<QOpenGLTexture::TextureFormat>(formatOf(*m_texture)));
        data->setData(
            QByteArray::fromRawData(m_texture->bytes.data() + start,
                                    static_cast<qsizetype>(m_texture->sizeOfLevel(m_level))),
            static_cast<int>(m_texture->blockSize()), m_texture->format != Texture::Format::Rgba8);
        return data;
    }
    bool operator==(const QTextureImageDataGenerator& other) const override {
        return this == &other;
    }
    QT3D_FUNCTOR(MipSource)

private:
    std::shared_ptr<const Texture> m_texture;
    std::uint32_t m_level;
};

class MipImage : public Qt3DRender::QAbstractTextureImage {
public:
    MipImage(const std::shared_ptr<const Texture>& texture, std::uint32_t level)
        : m_source(QSharedPointer<MipSource>::create(texture, level)) {
        setMipLevel(static_cast<int>(level));
    }

protected:
    [[nodiscard]] Qt3DRender::QTextureImageDataGeneratorPtr dataGenerator() const override {
        return m_source;
    }

private:
    Qt3DRender::QTextureImageDataGeneratorPtr m_source;
};

std::shared_ptr<const Texture> drawablePictureOf(const Material& material) {
    const auto onePixel = [](const char* bytes) {
        return std::make_shared<const Texture>(Texture{.width = 1, .height = 1, .bytes = bytes});
    };
    static const auto white = onePixel("\xff\xff\xff\xff");
    static const auto grey = onePixel("\x99\x99\x99\xff");
    if (!material.texture)
        return white;
    const Texture::Format format = material.texture->format;
    return format == Texture::Format::Rgba8 ||
                   RenderWindow::driver().extensions.contains(
                       format == Texture::Format::Bc7 ? "GL_ARB_texture_compression_bptc"
                                                      : "GL_EXT_texture_compression_s3tc")
               ? material.texture
               : grey;
}

} // namespace

Textures::~Textures() {
    for (const auto& [key, texture] : m_made)
        delete texture;
}

QVariant Textures::of(const Material& material) {
    const std::shared_ptr<const Texture> picture = drawablePictureOf(material);
    QAbstractTexture*& texture =
        m_made[{picture.get(), modeOf(material.wrapU), modeOf(material.wrapV)}];
    if (texture)
        return QVariant::fromValue(texture);
    texture = new Qt3DRender::QTexture2D;
    texture->setFormat(formatOf(*picture));
    texture->setSize(static_cast<int>(picture->width), static_cast<int>(picture->height));
    texture->setMipLevels(static_cast<int>(picture->levels));
    texture->setMinificationFilter(QAbstractTexture::LinearMipMapLinear);
    texture->setMagnificationFilter(QAbstractTexture::Linear);
    // With it, Mesa's software renderer can take minutes over one frame.
    if (!RenderWindow::driver().name.contains("llvmpipe"))
        texture->setMaximumAnisotropy(8);
    texture->wrapMode()->setX(modeOf(material.wrapU));
    texture->wrapMode()->setY(modeOf(material.wrapV));
    for (std::uint32_t level = 0; level < picture->levels; ++level)
        texture->addTextureImage(new MipImage(picture, level));
    m_window.adopt(texture);
    m_bytes += picture->bytes.size();
    return QVariant::fromValue(texture);
}

Batch::Batch(RenderWindow& window, Pass pass, const QString& program, Primitive primitive,
             Layout vertex, Layout instance, const Finish& finish)
    : m_window(window), m_view(new QGeometryView), m_renderer(new Qt3DRender::QGeometryRenderer) {
    m_view->setGeometry(new Qt3DCore::QGeometry);
    m_view->setPrimitiveType(primitive == Primitive::Points  ? QGeometryView::Points
                             : primitive == Primitive::Lines ? QGeometryView::Lines
                                                             : QGeometryView::Triangles);
    // Nothing is culled by Qt3D, and given bounds keep it from scanning the buffers for some.
    m_renderer->setView(m_view);
    m_renderer->setMinPoint({-1, -1, -1});
    m_renderer->setMaxPoint({1, 1, 1});
    m_vertices = addBuffer(vertex, 0);
    if (instance.size() > 0)
        m_instances = addBuffer(instance, 1);
    m_entity = window.addEntity(pass, program, m_renderer, finish);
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

void Batch::setOrder(float order) {
    m_renderer->setSortIndex(order);
}

std::size_t Batch::bytes() const {
    return static_cast<std::size_t>(m_vertices->data().size() +
                                    (m_indices ? m_indices->data().size() : 0));
}

void Batch::setVisible(bool visible) {
    m_visible = visible;
    setCounts(m_drawn, m_instanceCount);
}

} // namespace setpiece
