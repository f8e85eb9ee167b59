#include "ui/properties/PropertyView.h"

#include <QHeaderView>
#include <QPainter>
#include <QScrollBar>

// The grid's columns, open groups and scroll position.
namespace setpiece {

using Editor = PropertyRow::Editor;

void PropertyView::keepPlaceThroughResets() {
    for (const auto signal : {&QTreeView::expanded, &QTreeView::collapsed}) {
        connect(this, signal, this, [this](const QModelIndex& index) {
            if (!m_restoring && !m_filtering)
                m_opened[keyOf(index)] = isExpanded(index);
        });
    }
    connect(m_rows, &QAbstractItemModel::modelAboutToBeReset, this, [this] {
        m_currentPath = currentIndex().isValid() ? m_rows->rowAt(currentIndex()).path : ValuePath();
        m_scroll = verticalScrollBar()->value();
    });
    connect(m_rows, &QAbstractItemModel::modelReset, this, [this] {
        m_restoring = true;
        restoreGroups({});
        setAutoScroll(false);
        setCurrentIndex(m_rows->indexOf(m_currentPath));
        setAutoScroll(true);
        doItemsLayout();
        verticalScrollBar()->setValue(m_scroll);
        m_restoring = false;
    });
}

QString PropertyView::keyOf(const QModelIndex& index) const {
    const PropertyRow& row = m_rows->rowAt(index);
    return QString::fromStdString(row.path.empty() ? '/' + row.label : joinPath(row.path));
}

void PropertyView::restoreGroups(const QModelIndex& parent) {
    for (int i = 0; i < m_rows->rowCount(parent); ++i) {
        const QModelIndex index = m_rows->index(i, 0, parent);
        const PropertyRow& row = m_rows->rowAt(index);
        if (row.editor == Editor::Remark)
            setFirstColumnSpanned(i, parent, true);
        if (row.children.empty())
            continue;
        const bool usually =
            row.editor == Editor::Section || (row.editor == Editor::Group && !row.isItem &&
                                              row.children.size() <= 8 && row.label != "tags");
        if (m_filtering ? row.editor != Editor::Vector : m_opened.value(keyOf(index), usually))
            expand(index);
        restoreGroups(index);
    }
}

QRect PropertyView::visualRect(const QModelIndex& index) const {
    const QRect cell = QTreeView::visualRect(index);
    return index.column() == PropertyModel::Field ? fieldRect(m_rows->rowAt(index), cell) : cell;
}

QModelIndex PropertyView::indexAt(const QPoint& position) const {
    const QModelIndex index = QTreeView::indexAt(position);
    const QModelIndex field = index.siblingAtColumn(PropertyModel::Field);
    return field.isValid() && visualRect(field).contains(position) ? field : index;
}

bool PropertyView::isOnDivider(const QPoint& position) const {
    const int divider = columnWidth(PropertyModel::Label);
    const QModelIndex field = indexAt(position).siblingAtColumn(PropertyModel::Field);
    return position.x() > divider - 6 && position.x() <= divider &&
           (!field.isValid() || visualRect(field).left() >= divider);
}

void PropertyView::placeDivider() {
    m_labelShare = m_labelShare > 0.2 ? std::min(m_labelShare, 0.8) : 0.2;
    header()->resizeSection(PropertyModel::Label,
                            static_cast<int>(viewport()->width() * m_labelShare));
    viewport()->update();
}

void PropertyView::resizeEvent(QResizeEvent* event) {
    placeDivider();
    QTreeView::resizeEvent(event);
}

void PropertyView::drawRow(QPainter* painter, const QStyleOptionViewItem& option,
                           const QModelIndex& index) const {
    if (m_rows->rowAt(index).editor == Editor::Section)
        painter->fillRect(option.rect.adjusted(0, 1, 0, -1), palette().window());
    // The fields show the focus themselves, and a bar of colour would hide inherited values'
    // colour.
    QStyleOptionViewItem plain = option;
    plain.palette.setBrush(QPalette::Highlight, Qt::transparent);
    QTreeView::drawRow(painter, plain, index);
}

} // namespace setpiece
