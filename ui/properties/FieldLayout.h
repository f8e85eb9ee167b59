#pragma once

#include "core/types/PropertyRows.h"

#include <QFontMetrics>
#include <QRect>
#include <QStringList>

namespace setpiece {

enum class RowButton { Reset, Add, Remove, Jump, Pick, Suggest };

/// Where the parts of a row's field are, for painting and for the mouse alike.
struct FieldLayout {
    FieldLayout(const PropertyRow& row, const QRect& cell);

    /// The letter at the left of a vector's component, which scrubs when dragged.
    [[nodiscard]] QRect grip(std::size_t component) const;

    /// One for each component.
    std::vector<QRect> boxes;
    std::vector<std::pair<RowButton, QRect>> buttons;
};

/// A transform's numbers need more room than its short label, so its field starts further left.
QRect fieldRect(const PropertyRow& row, QRect cell);

/// `label` cut to `width` in a way that none of the `others` reads the same.
QString toldApart(const QString& label, const QStringList& others, const QFontMetrics& metrics,
                  int width);

/// Loses decimals before it loses digits that matter.
QString fitted(QString number, const QFontMetrics& metrics, int width);

} // namespace setpiece
