#pragma once

#include <QStyledItemDelegate>

namespace setpiece {

class PropertyModel;

/// Paints the grid's rows, and makes the line edit for whichever component is current.
class PropertyDelegate : public QStyledItemDelegate {
    Q_OBJECT
public:
    PropertyDelegate(const PropertyModel& model, QObject* parent)
        : QStyledItemDelegate(parent), m_model(model) {}

    std::size_t component = 0;

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override;
    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option,
                                 const QModelIndex& index) const override;
    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& option,
                          const QModelIndex& index) const override;
    void setEditorData(QWidget* editor, const QModelIndex& index) const override;
    void setModelData(QWidget* editor, QAbstractItemModel* model,
                      const QModelIndex& index) const override;
    void updateEditorGeometry(QWidget* editor, const QStyleOptionViewItem& option,
                              const QModelIndex& index) const override;

signals:
    void entered(const QModelIndex& index, const QString& text) const;

private:
    [[nodiscard]] QString labelOf(const QModelIndex& index, const QFontMetrics& metrics,
                                  int width) const;
    void paintField(QPainter& painter, const QStyleOptionViewItem& option,
                    const QModelIndex& index) const;

    const PropertyModel& m_model;
};

} // namespace setpiece
