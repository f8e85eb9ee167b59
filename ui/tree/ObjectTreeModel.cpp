#include "ui/tree/ObjectTreeModel.h"

#include "core/edit/Layers.h"
#include "core/model/Query.h"
#include "core/space/WholePaths.h"
#include "ui/Text.h"

#include <QMimeData>

namespace setpiece {

ObjectTreeModel::ObjectTreeModel(Session& session, QObject* parent)
    : QAbstractItemModel(parent), m_session(session) {
    connect(&session, &Session::opened, this, [this] {
        beginResetModel();
        m_layerNames.clear();
        arrange();
        endResetModel();
        emit rearranged();
    });
    connect(&session, &Session::changed, this, &ObjectTreeModel::onChanged);
    connect(&session, &Session::layersChanged, this, &ObjectTreeModel::layersChanged);
    connect(&session, &Session::comparisonChanged, this, &ObjectTreeModel::layersChanged);
    arrange();
}

void ObjectTreeModel::arrange() {
    const Level& level = m_session.level();
    m_matches = isSearching() ? findObjects(level, m_query) : Objects();
    if (isSearching())
        m_tree.arrangeMatches(
            level, std::span(m_matches).first(std::min(m_matches.size(), mostMatchesListed)));
    else
        m_tree.arrange(level);
}

void ObjectTreeModel::rearrange(const std::function<void()>& work) {
    emit aboutToRearrange();
    emit layoutAboutToBeChanged();
    const QModelIndexList before = persistentIndexList();
    m_layerNames.clear();
    work();
    QModelIndexList after;
    for (const QModelIndex& index : before)
        after << indexOfKey(keyAt(index), index.column());
    changePersistentIndexList(before, after);
    emit layoutChanged();
    emit rearranged();
}

void ObjectTreeModel::setQuery(const QString& query) {
    m_query = query.trimmed().toStdString();
    rearrange([this] { arrange(); });
}

void ObjectTreeModel::onChanged(const Report& report) {
    if (report.structural) {
        rearrange(
            [&] { isSearching() ? arrange() : m_tree.update(m_session.level(), report.objects); });
        return;
    }
    // Matches stay listed while they are edited. One signal makes a view repaint all that it shows.
    constexpr std::size_t enough = 64;
    for (const ObjectId id :
         std::span(report.objects).first(std::min(report.objects.size(), enough))) {
        if (const QModelIndex row = indexOf(id); row.isValid())
            emit dataChanged(row, row.siblingAtColumn(Excluded));
    }
}

void ObjectTreeModel::layersChanged() {
    m_layerNames.clear();
    if (rowCount() > 0)
        emit dataChanged(index(0, Name), index(rowCount() - 1, Excluded));
}

QModelIndex ObjectTreeModel::indexOfKey(OutlineTree::Key key, int column) const {
    const int place = m_tree.row(key).place;
    return place < 0 ? QModelIndex() : createIndex(place, column, key);
}

ObjectId ObjectTreeModel::objectAt(const QModelIndex& index) const {
    return OutlineTree::holds(keyAt(index)) == Holds::Object ? OutlineTree::numberOf(keyAt(index))
                                                             : noObject;
}

LayerId ObjectTreeModel::layerAt(const QModelIndex& index) const {
    if (!index.isValid())
        return noLayer;
    return OutlineTree::holds(keyAt(index)) == Holds::Layer ? OutlineTree::numberOf(keyAt(index))
                                                            : layerAt(index.parent());
}

QModelIndex ObjectTreeModel::indexOf(ObjectId id) const {
    return id == noObject ? QModelIndex() : indexOfKey(OutlineTree::keyOf(Holds::Object, id), Name);
}

QModelIndex ObjectTreeModel::indexOfLayer(LayerId layer) const {
    return indexOfKey(OutlineTree::keyOf(Holds::Layer, layer), Name);
}

QItemSelection ObjectTreeModel::rowsOf(const Objects& objects) const {
    std::vector<std::pair<OutlineTree::Key, int>> places;
    for (const ObjectId id : objects) {
        if (const auto& row = m_tree.row(OutlineTree::keyOf(Holds::Object, id)); row.place >= 0)
            places.emplace_back(row.parent, row.place);
    }
    std::ranges::sort(places);
    QItemSelection rows;
    for (std::size_t first = 0, last = 0; first < places.size(); first = ++last) {
        while (last + 1 < places.size() &&
               places[last + 1] == std::pair(places[last].first, places[last].second + 1))
            ++last;
        const QModelIndex parent = indexOfKey(places[first].first, Name);
        rows.append({index(places[first].second, Name, parent),
                     index(places[last].second, Excluded, parent)});
    }
    return rows;
}

QModelIndex ObjectTreeModel::index(int row, int column, const QModelIndex& parent) const {
    if (row < 0 || row >= rowCount(parent) || column < 0 || column >= ColumnCount)
        return {};
    return createIndex(row, column,
                       m_tree.row(keyAt(parent)).children[static_cast<std::size_t>(row)]);
}

QModelIndex ObjectTreeModel::parent(const QModelIndex& child) const {
    return indexOfKey(m_tree.row(keyAt(child)).parent, Name);
}

int ObjectTreeModel::rowCount(const QModelIndex& parent) const {
    return parent.column() > Name ? 0 : static_cast<int>(m_tree.row(keyAt(parent)).children.size());
}

Qt::ItemFlags ObjectTreeModel::flags(const QModelIndex& index) const {
    if (!index.isValid())
        return {};
    const Holds holds = OutlineTree::holds(keyAt(index));
    Qt::ItemFlags flags = Qt::ItemIsEnabled | Qt::ItemIsDropEnabled;
    flags.setFlag(Qt::ItemIsSelectable, holds != Holds::Page);
    flags.setFlag(Qt::ItemIsEditable, holds != Holds::Page && index.column() == Name);
    return flags.setFlag(Qt::ItemIsDragEnabled, holds == Holds::Object);
}

bool ObjectTreeModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (!flags(index).testFlag(Qt::ItemIsEditable) || role != Qt::EditRole ||
        value == data(index, Qt::EditRole))
        return false;
    const std::string name = value.toString().toStdString();
    if (const ObjectId id = objectAt(index); id != noObject)
        return m_session.edit("Rename " + m_session.describe({id}), [&](Transaction& edit) {
            setValue(edit, {{id}}, {"name"}, Value::string(name));
        });
    return m_session.edit("Rename the layer to " + shown(name),
                          [&](Transaction& edit) { renameLayer(edit, layerAt(index), name); });
}

void ObjectTreeModel::toggle(const QModelIndex& index) {
    const ObjectId id = objectAt(index);
    const bool visibility = index.column() == Visible;
    if (OutlineTree::holds(keyAt(index)) == Holds::Page)
        return;
    if (id == noObject) {
        m_session.changeFilter([&](ViewFilter& filter) {
            std::set<LayerId>& layers = visibility ? filter.hiddenLayers : filter.lockedLayers;
            if (layers.erase(layerAt(index)) == 0)
                layers.insert(layerAt(index));
        });
        return;
    }
    Objects objects = m_session.isSelected(id) ? m_session.selection() : Objects();
    std::erase(objects, id);
    objects.push_back(id);
    m_session.toggleFlag(objects, visibility ? Property::IsEditorVisible : Property::IsExcluded);
}

/// It names no rows, since what is dragged is always the selection.
QMimeData* ObjectTreeModel::mimeData(const QModelIndexList&) const {
    auto* data = new QMimeData;
    data->setData(mimeTypes().front(), "selection");
    return data;
}

/// The first object at or after that row, looking into and past pages.
ObjectId ObjectTreeModel::objectFrom(const QModelIndex& parent, int row) const {
    const QModelIndex next = index(row, Name, parent);
    if (OutlineTree::holds(keyAt(next)) == Holds::Page)
        return objectFrom(next, 0);
    return !next.isValid() && OutlineTree::holds(keyAt(parent)) == Holds::Page
               ? objectFrom(parent.parent(), parent.row() + 1)
               : objectAt(next);
}

bool ObjectTreeModel::dropMimeData(const QMimeData*, Qt::DropAction, int row, int,
                                   const QModelIndex& parent) {
    if (!parent.isValid())
        return false;
    const Objects objects = m_session.selection();
    OutlinePlace place{layerAt(parent), objectAt(parent), {}, !isSearching()};
    if (row >= 0)
        place.before = objectFrom(parent.siblingAtColumn(Name), row);
    return m_session.edit(
        (place.parent == noObject ? "Move " : "Reparent ") + m_session.describe(objects),
        [&](Transaction& edit) { dropWhole(edit, m_session.looks(), objects, place); });
}

} // namespace setpiece
