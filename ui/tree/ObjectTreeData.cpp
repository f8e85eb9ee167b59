#include "core/edit/Outline.h"
#include "ui/Text.h"
#include "ui/look/Theme.h"
#include "ui/tree/ObjectTreeModel.h"

#include <QApplication>
#include <QFont>
#include <QPalette>

// What the rows of the tree look like.
namespace setpiece {
namespace {

/// The usual state is faint, so that the exceptions stand out.
QIcon switchIcon(bool exceptional, const char* exception, const char* usual) {
    return exceptional ? icon(exception) : icon(usual, 0.28);
}

QColor faint() {
    return QApplication::palette().color(QPalette::Disabled, QPalette::Text);
}

} // namespace

QVariant ObjectTreeModel::layerData(LayerId id, int column, int role) const {
    const Layer& layer = m_session.level().layer(id);
    const bool hidden = m_session.filter().hiddenLayers.contains(id);
    const bool locked = m_session.filter().lockedLayers.contains(id);
    const bool active = id == m_session.activeLayer();
    if (role == Qt::DisplayRole && column == Name) {
        if (id >= m_layerNames.size())
            m_layerNames = shortLayerNames(m_session.level());
        return (layer.isModified() ? "* " : "") + shown(m_layerNames[id]);
    }
    if (role == Qt::DisplayRole && column == Type)
        return QLocale().toString(static_cast<qulonglong>(layer.objects.size()));
    if (role == Qt::DecorationRole && column == Name)
        return active ? colouredIcon("layer", QApplication::palette().color(QPalette::Link))
                      : icon("layer", 0.6);
    if (role == Qt::DecorationRole && column >= Visible)
        return column == Visible ? switchIcon(hidden, "hidden", "visible")
                                 : switchIcon(locked, "locked", "unlocked");
    if (role == Qt::ForegroundRole && (column == Type || hidden))
        return faint();
    if (role == Qt::FontRole && column == Name && active) {
        QFont font;
        font.setBold(true);
        return font;
    }
    if (role == Qt::ToolTipRole && column >= Visible)
        return column == Visible ? tr("Hide or show the layer. The file stays as it is.")
                                 : tr("Lock or unlock the layer.");
    if (role == Qt::ToolTipRole)
        return asToolTip(shown(layer.origin()) +
                         (active ? tr("\nThe active layer: new objects go here.") : ""));
    return {};
}

QVariant ObjectTreeModel::objectData(ObjectId id, int column, int role) const {
    const Level& level = m_session.level();
    const ObjectId source = level.source(id);
    if (role == Qt::DisplayRole && column <= Type)
        return shown(column == Name ? level.label(id) : level.type(id));
    if (role == Qt::EditRole && column == Name)
        return QString::fromStdString(level.name(id));
    if (role == Qt::DecorationRole && column == Name) {
        const Colour colour = m_session.scene().look(id).colour;
        return colouredIcon(level.record(id).instanceOf.isNull() ? "object" : "instance",
                            level.isExcluded(id) ? faint()
                                                 : QColor(colour[0], colour[1], colour[2]));
    }
    if (role == Qt::DecorationRole && column >= Visible)
        return column == Visible ? switchIcon(!level.isVisible(id), "hidden", "visible")
                                 : switchIcon(level.isExcluded(id), "excluded", "included");
    if (role == Qt::ForegroundRole &&
        (column == Type || level.isExcluded(id) || !level.isVisible(id)))
        return faint();
    if (role == Qt::FontRole && level.isExcluded(id)) {
        QFont font;
        font.setStrikeOut(true);
        return font;
    }
    if (role == Qt::ToolTipRole && column >= Visible)
        return column == Visible ? tr("Visible in the editor (isEditorVisible)")
                                 : tr("In the game, or excluded from it (isExcluded)");
    if (role == Qt::ToolTipRole)
        return asToolTip(
            shown(level.label(id)) + '\n' + shown(level.type(id)) +
            (source == noObject ? "" : tr(", an instance of %1").arg(shown(level.label(source)))));
    return {};
}

QVariant ObjectTreeModel::data(const QModelIndex& index, int role) const {
    const ObjectId id = objectAt(index);
    if (id != noObject)
        return m_session.level().exists(id) ? objectData(id, index.column(), role) : QVariant();
    return layerAt(index) < m_session.level().layerCount()
               ? layerData(layerAt(index), index.column(), role)
               : QVariant();
}

} // namespace setpiece
