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
using Qt3DRender::QTextureImageDataPtr;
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

/// One mip level as it is, and without a copy.
QTextureImageDataPtr dataOf(const Texture& texture, std::uint32_t level) {
    std::size_t start = 0;
    for (std::uint32_t larger = 0; larger < level; ++larger)
        start += texture.sizeOfLevel(larger);
    auto data = QTextureImageDataPtr::create();
    data->setWidth(static_cast<int>(std::max(texture.width >> level, 1U)));
    data->setHeight(static_cast<int>(std::max(texture.height >> level, 1U)));
    data->setDepth(1);
    data->setFormat(static_cast<QOpenGLTexture::TextureFormat>(formatOf(texture)));
    data->setData(QByteArray::fromRawData(texture.bytes.data() + start,
                                          static_cast<qsizetype>(texture.sizeOfLevel(level))),
                  static_cast<int>(texture.blockSize()), texture.format != Texture::Format::Rgba8);
    return data;
}

/// Qt3D asks it for its data on another thread.
class TextureImage : public Qt3DRender::QAbstractTextureImage {
public:
    void setSource(std::function<QTextureImageDataPtr()> make) {
        m_source = QSharedPointer<Source>::create();
        m_source->make = std::move(make);
        notifyDataGeneratorChanged();
    }

protected:
    [[nodiscard]] Qt3DRender::QTextureImageDataGeneratorPtr dataGenerator() const override {
        return m_source;
    }

private:
    struct Source : Qt3DRender::QTextureImageDataGenerator {
        std::function<QTextureImageDataPtr()> make;

        QTextureImageDataPtr operator()() override { return make(); }
        bool operator==(const QTextureImageDataGenerator& other) const override {
            return this == &other;
        }
        QT3D_FUNCTOR(Source)
    };
    QSharedPointer<Source> m_source;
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
    for (std::uint32_t level = 0; level < picture->levels; ++level) {
        auto* image = new TextureImage;
        image->setMipLevel(static_cast<int>(level));
        image->setSource([picture, level] { return dataOf(*picture, level); });
        texture->addTextureImage(image);
    }
    m_window.adopt(texture);
    m_bytes += picture->bytes.size();
    return QVariant::fromValue(texture);
}

std::function<void(const QImage&)> addChangingTexture(RenderWindow& window,
                                                      const QString& uniform) {
    auto* image = new TextureImage;
    auto* texture = new Qt3DRender::QTexture2D;
    texture->addTextureImage(image);
    window.setUniform(uniform, QVariant::fromValue(texture));
    return [image, shown = QImage()](const QImage& picture) mutable {
        if (std::exchange(shown, picture) == picture)
            return;
        image->setSource([picture] {
            auto data = QTextureImageDataPtr::create();
            data->setImage(picture);
            return data;
        });
    };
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
    m_view->setInstanceCount(m_instances ? 0 : 1);
    m_entity->setEnabled(false);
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
    upload(m_indices, std::as_bytes(std::span(indices)), indices.size());
}

void Batch::upload(Qt3DCore::QBuffer* buffer, std::span<const std::byte> bytes, std::size_t count) {
    if (buffer == m_instances)
        m_view->setInstanceCount(static_cast<int>(count));
    else if (buffer == m_indices || !m_indices)
        m_view->setVertexCount(static_cast<int>(count));
    setVisible(m_visible);
    const QByteArray content = copyOf(bytes);
    if (content.isEmpty() || content == buffer->data())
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

void Batch::setOrder(float order) {
    m_renderer->setSortIndex(order);
}

std::size_t Batch::bytes() const {
    return static_cast<std::size_t>(m_vertices->data().size() +
                                    (m_indices ? m_indices->data().size() : 0));
}

void Batch::setVisible(bool visible) {
    m_visible = visible;
    m_entity->setEnabled(visible && m_view->vertexCount() > 0 && m_view->instanceCount() > 0);
}

} // namespace setpiece
