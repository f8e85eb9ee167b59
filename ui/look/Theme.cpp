#include "ui/look/Theme.h"

#include "core/check/Rule.h"

#include <QApplication>
#include <QIconEngine>
#include <QPainter>
#include <QPixmapCache>
#include <QProxyStyle>
#include <QToolTip>

namespace setpiece {
namespace {

QImage picture(const QString& name, const QSize& size) {
    return QImage(":/icons/" + name + ".png")
        .convertToFormat(QImage::Format_ARGB32_Premultiplied)
        .scaled(size, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
}

class TintedIcon : public QIconEngine {
public:
    TintedIcon(QString name, const QColor& colour, double opacity)
        : m_name(std::move(name)), m_colour(colour), m_opacity(opacity) {}

    [[nodiscard]] QIconEngine* clone() const override {
        return new TintedIcon(m_name, m_colour, m_opacity);
    }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode,
               QIcon::State state) override {
        painter->drawPixmap(
            rect, pixmap(rect.size() * painter->device()->devicePixelRatioF(), mode, state));
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State) override {
        const QColor colour =
            m_colour.isValid()
                ? m_colour
                : QApplication::palette().color(mode == QIcon::Selected ? QPalette::HighlightedText
                                                                        : QPalette::Text);
        const double opacity = m_opacity * (mode == QIcon::Disabled ? 0.35 : 1);
        const QString key =
            QString("%1 %2 %3 %4").arg(m_name, colour.name()).arg(size.width()).arg(opacity);
        QPixmap image;
        if (QPixmapCache::find(key, &image) || size.isEmpty())
            return image;
        QImage tinted = picture(m_name, size);
        if (QColor paint = colour; !tinted.isNull()) {
            paint.setAlphaF(static_cast<float>(opacity));
            QPainter painter(&tinted);
            painter.setCompositionMode(QPainter::CompositionMode_SourceIn);
            painter.fillRect(tinted.rect(), paint);
        }
        image = QPixmap::fromImage(tinted);
        QPixmapCache::insert(key, image);
        return image;
    }

private:
    QString m_name;
    QColor m_colour;
    double m_opacity;
};

/// Fusion, without the stock pictures on OK and Cancel, which match no other icon here.
class PlainButtons : public QProxyStyle {
public:
    PlainButtons() : QProxyStyle("Fusion") {}

    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* data) const override {
        return hint == SH_DialogButtonBox_ButtonsHaveIcons
                   ? 0
                   : QProxyStyle::styleHint(hint, option, widget, data);
    }
};

QColor byTheme(QRgb dark, QRgb light) {
    return isDarkTheme() ? dark : light;
}

} // namespace

void applyTheme(Theme theme) {
    const auto pick = [&](QRgb dark, QRgb light) {
        return QColor(theme == Theme::Dark ? dark : light);
    };
    QPalette palette(pick(0x383c44, 0xf4f5f7), pick(0x2b2e34, 0xeceef1));
    const QColor text = pick(0xe2e5ea, 0x1e2228);
    const QColor faint = pick(0x8b929e, 0x737a86);
    for (const auto role :
         {QPalette::Text, QPalette::WindowText, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, text);
        palette.setColor(QPalette::Disabled, role, faint);
    }
    palette.setColor(QPalette::PlaceholderText, faint);
    palette.setColor(QPalette::Base, pick(0x212328, 0xffffff));
    palette.setColor(QPalette::AlternateBase, pick(0x30343b, 0xeef0f3));
    palette.setColor(QPalette::ToolTipBase, pick(0x3c414a, 0xffffff));
    palette.setColor(QPalette::Highlight, pick(0x2f65b0, 0x2f72d0));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, pick(0x7db8ff, 0x1660c0));
    QApplication::setStyle(new PlainButtons);
    QApplication::setPalette(palette);
    QToolTip::setPalette(palette);
}

bool isDarkTheme() {
    return QApplication::palette().color(QPalette::Window).lightness() < 128;
}

QIcon icon(const QString& name, double opacity) {
    return QIcon(new TintedIcon(name, {}, opacity));
}

QIcon colouredIcon(const QString& name, const QColor& colour) {
    return QIcon(new TintedIcon(name, colour, 1));
}

QIcon severityIcon(Severity severity) {
    if (severity == Severity::Note)
        return icon("note", 0.7);
    return severity == Severity::Error ? colouredIcon("error", errorColour())
                                       : colouredIcon("warning", warningColour());
}

QIcon applicationIcon() {
    QIcon icon;
    for (const int size : {16, 24, 32, 48, 240})
        icon.addPixmap(QPixmap::fromImage(picture("setpiece", {size, size})));
    return icon;
}

QColor toQColor(Colour colour) {
    return {colour[0], colour[1], colour[2]};
}

QColor axisColour(int axis) {
    return axis == 0   ? byTheme(0xf2585f, 0xd6303a)
           : axis == 1 ? byTheme(0x7fd046, 0x3f9414)
                       : byTheme(0x4f9bff, 0x1f6fe0);
}

QColor selectionColour() {
    return byTheme(0xffffff, 0x10305c);
}

QColor inheritedColour() {
    return byTheme(0x7fc4c9, 0x14787f);
}

QColor errorColour() {
    return byTheme(0xff7a72, 0xc42b21);
}

QColor warningColour() {
    return byTheme(0xf2bd4b, 0xb57a00);
}

} // namespace setpiece
