#include "ui/properties/FieldLayout.h"

#include <QApplication>

namespace setpiece {

FieldLayout::FieldLayout(const PropertyRow& row, const QRect& cell) {
    using Editor = PropertyRow::Editor;
    constexpr int buttonWidth = 20;
    QRect rest = cell.adjusted(1, 2, 0, -2);
    const auto takeSlot = [&](std::optional<RowButton> button) {
        rest.setRight(rest.right() - buttonWidth);
        if (button)
            buttons.emplace_back(*button,
                                 QRect(rest.right() + 1, cell.top(), buttonWidth, cell.height()));
    };
    // The last slot is kept even when empty, so that the fields line up.
    takeSlot(row.resettable                                      ? std::optional(RowButton::Reset)
             : row.isItem                                        ? std::optional(RowButton::Remove)
             : row.editor == Editor::Section && row.takesMembers ? std::optional(RowButton::Add)
                                                                 : std::nullopt);
    if (row.editor == Editor::List || row.editor == Editor::Group)
        takeSlot(RowButton::Add);
    if (row.editor == Editor::Link)
        takeSlot(RowButton::Pick);
    if (row.editor == Editor::Link && row.target != noObject && row.mixed == 0)
        takeSlot(RowButton::Jump);
    if (row.editor == Editor::Text && (!row.choices.empty() || row.path == ValuePath{"type"}))
        buttons.emplace_back(RowButton::Suggest, QRect(rest.right() - buttonWidth, cell.top(),
                                                       buttonWidth, cell.height()));
    const int count = static_cast<int>(row.components());
    for (int i = 0; i < count; ++i) {
        const int left = rest.left() + (rest.width() + 2) * i / count;
        boxes.emplace_back(left, rest.top(),
                           rest.left() + (rest.width() + 2) * (i + 1) / count - left - 2,
                           rest.height());
    }
}

QRect FieldLayout::grip(std::size_t component) const {
    return {boxes[component].topLeft(),
            QSize(boxes.size() > 1 ? 14 : 0, boxes[component].height())};
}

QString fitted(QString number, const QFontMetrics& metrics, int width) {
    const double exact = number.toDouble();
    while (metrics.horizontalAdvance(number) > width && number.contains('.') &&
           !number.contains('e'))
        number =
            QString::number(exact, 'f', static_cast<int>(number.size() - number.indexOf('.')) - 2);
    return number;
}

QRect fieldRect(const PropertyRow& row, QRect cell) {
    if (row.standard && row.components() > 1 && cell.isValid())
        cell.setLeft(std::min(
            cell.left(), 32 + QFontMetrics(QApplication::font()).horizontalAdvance("Rotation")));
    return cell;
}

QString toldApart(const QString& label, const QStringList& others, const QFontMetrics& metrics,
                  int width) {
    for (const Qt::TextElideMode mode : {Qt::ElideMiddle, Qt::ElideRight, Qt::ElideLeft}) {
        QString cut = metrics.elidedText(label, mode, width);
        if (std::ranges::none_of(others, [&](const QString& other) {
                return metrics.elidedText(other, mode, width) == cut;
            }))
            return cut;
    }
    std::ptrdiff_t shared = 0;
    for (const QString& other : others)
        shared = std::max(shared, std::ranges::mismatch(label, other).in1 - label.begin());
    return metrics.elidedText(u'…' + label.mid(std::max<std::ptrdiff_t>(shared - 3, 0)),
                              Qt::ElideRight, width);
}

} // namespace setpiece
