#include "core/compare/Comparison.h"
#include "core/edit/Groups.h"
#include "core/edit/Outline.h"
#include "core/model/Conventions.h"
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

/// A group is always excluded itself, so its row tells of its members.
bool countsAsExcluded(const Level& level, ObjectId id) {
    if (!isGroup(level, id))
        return level.isExcluded(id);
    const Objects members = withGroupsOpened(level, {id});
    return !members.empty() && level.isExcluded(members.back());
}

/// The type, unless the name says it. Objects without a name are told apart by where they are.
QString detailOf(const Level& level, ObjectId id) {
    if (level.name(id).empty()) {
        const Vec3 place = glm::round(level.position(id)) + 0.0;
        return QString("%1, %2, %3").arg(place.x).arg(place.y).arg(place.z);
    }
    const QString type = shown(level.type(id));
    return shown(level.name(id)).contains(type, Qt::CaseInsensitive) ? "" : type;
}

QVariant countsOf(std::span<const ObjectChange> changes) {
    QList<int> counts(3);
    for (const ObjectChange& change : changes)
        ++counts[static_cast<int>(change.fate())];
    return QVariant::fromValue(counts);
}

} // namespace

QVariant ObjectTreeModel::layerData(LayerId id, int column, int role) const {
    const Layer& layer = m_session.level().layer(id);
    const bool hidden = m_session.filter().hiddenLayers.contains(id);
    const bool locked = m_session.filter().lockedLayers.contains(id);
    const bool active = id == m_session.activeLayer();
    if (role == changesRole && m_session.comparison()) {
        const LayerChange* change = m_session.comparison()->changeOfLayer(id);
        return change ? countsOf(change->objects) : QVariant();
    }
    if (role == Qt::DisplayRole && column == Name) {
        if (id >= m_layerNames.size())
            m_layerNames = shortLayerNames(m_session.level());
        return (layer.isModified() ? "* " : "") + shown(m_layerNames[id]);
    }
    if (role == Qt::EditRole && column == Name)
        return QString::fromUtf8(layer.stem());
    if (role == detailRole && column == Name)
        return QLocale().toString(static_cast<qulonglong>(layer.objects.size()));
    if (role == Qt::DecorationRole && column == Name)
        return active ? colouredIcon("layer", QApplication::palette().color(QPalette::Link))
                      : icon("layer", 0.6);
    if (role == Qt::DecorationRole && column >= Visible)
        return column == Visible ? switchIcon(hidden, "hidden", "visible")
                                 : switchIcon(locked, "locked", "unlocked");
    if (role == Qt::ForegroundRole && hidden)
        return faint();
    if (role == Qt::FontRole && column == Name && active) {
        QFont font;
        font.setBold(true);
        return font;
    }
    if (role == Qt::ToolTipRole && column >= Visible)
        return column == Visible ? "Hide or show the layer. The file stays as it is."
                                 : "Lock or unlock the layer.";
    if (role == Qt::ToolTipRole)
        return asToolTip(shown(layer.origin()) +
                         (active ? "\nThe active layer: new objects go here." : ""));
    return {};
}

QVariant ObjectTreeModel::objectData(ObjectId id, int column, int role) const {
    const Level& level = m_session.level();
    if (role == changesRole && m_session.comparison()) {
        const ObjectChange* change = m_session.comparison()->changeOf(id);
        return change ? countsOf({change, 1}) : QVariant();
    }
    const ObjectId source = level.source(id);
    const bool isExcluded = countsAsExcluded(level, id);
    if (role == Qt::DisplayRole && column == Name)
        return shown(level.label(id));
    if (role == detailRole && column == Name)
        return detailOf(level, id);
    if (role == Qt::EditRole && column == Name)
        return QString::fromStdString(level.name(id));
    if (role == Qt::DecorationRole && column == Name) {
        return colouredIcon(!level.record(id).instanceOf.isNull() ? "instance"
                            : isGroup(level, id)                  ? "group"
                                                                  : "object",
                            isExcluded ? faint() : toQColor(m_session.scene().look(id).colour));
    }
    if (role == Qt::DecorationRole && column >= Visible)
        return column == Visible ? switchIcon(!level.isVisible(id), "hidden", "visible")
                                 : switchIcon(isExcluded, "excluded", "included");
    if (role == Qt::ForegroundRole &&
        (isExcluded || !level.isVisible(id) ||
         m_session.filter().hiddenLayers.contains(level.object(id).layer)))
        return faint();
    if (role == Qt::FontRole && isExcluded) {
        QFont font;
        font.setStrikeOut(true);
        return font;
    }
    if (role == Qt::ToolTipRole && column >= Visible)
        return column == Visible ? "Visible in the editor (isEditorVisible)"
                                 : "In the game, or excluded from it (isExcluded)";
    if (role == Qt::ToolTipRole)
        return asToolTip(
            shown(level.label(id)) + '\n' + shown(level.type(id)) +
            (source == noObject ? "" : ", an instance of " + shown(level.label(source))));
    return {};
}

QVariant ObjectTreeModel::pageData(const QModelIndex& index, int role) const {
    if (index.column() != Name || (role != Qt::DisplayRole && role != detailRole))
        return {};
    const int count = rowCount(index);
    if (role == detailRole)
        return QLocale().toString(count);
    return this->index(0, Name, index).data().toString() + " – " +
           this->index(count - 1, Name, index).data().toString();
}

QVariant ObjectTreeModel::data(const QModelIndex& index, int role) const {
    const ObjectId id = objectAt(index);
    if (id != noObject)
        return m_session.level().exists(id) ? objectData(id, index.column(), role) : QVariant();
    if (OutlineTree::holds(keyAt(index)) == Holds::Page)
        return pageData(index, role);
    return layerAt(index) < m_session.level().layerCount()
               ? layerData(layerAt(index), index.column(), role)
               : QVariant();
}

} // namespace setpiece
