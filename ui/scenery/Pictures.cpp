#include "ui/scenery/Pictures.h"

#include <QImage>

namespace setpiece {

std::optional<Texture> decodePicture(std::string_view file) {
    constexpr int longestSide = 4096;
    QImage image = QImage::fromData(QByteArrayView(file.data(), std::ssize(file)));
    if (std::max(image.width(), image.height()) > longestSide)
        image = image.scaled(image.size().boundedTo({longestSide, longestSide}),
                             Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    image.convertTo(QImage::Format_RGBA8888);
    if (image.isNull())
        return std::nullopt;
    return Texture{.width = static_cast<std::uint32_t>(image.width()),
                   .height = static_cast<std::uint32_t>(image.height()),
                   .bytes = {reinterpret_cast<const char*>(image.constBits()),
                             static_cast<std::size_t>(image.sizeInBytes())}};
}

} // namespace setpiece
