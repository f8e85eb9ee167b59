#pragma once

#include "core/compare/Comparison.h"
#include "ui/look/Theme.h"

// How a comparison's three kinds of change look, wherever they are shown.
namespace setpiece {

inline QColor colourOf(ObjectChange::Fate fate) {
    constexpr std::array<QRgb, 3> dark{0xffb340, 0x4fdc7c, 0xff6b7d};
    constexpr std::array<QRgb, 3> light{0xb45f00, 0x0f8038, 0xcc1f3a};
    return {(isDarkTheme() ? dark : light)[static_cast<std::size_t>(fate)]};
}

/// So that colour is not all that tells them apart.
inline QString signOf(ObjectChange::Fate fate) {
    return QString("~+−").at(static_cast<int>(fate));
}

} // namespace setpiece
