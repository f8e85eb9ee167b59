#include "ui/tree/ObjectTreeModel.h"

#include "core/edit/Outline.h"
#include "core/model/Query.h"
#include "ui/Text.h"

#include <QMimeData>

namespace setpiece {
namespace {

constexpr auto selectionMimeType = "application/x-setpiece-selection";

} // namespace

ObjectTreeModel::ObjectTreeModel(Session& session, QObject* parent)
    : QAbstractItemModel(parent), m_session(session) {
    connect(&session, &Session::opened, this, [this] {
        beginResetModel();
        arrange();
        endResetModel();
        emit rearranged();
    });
    connect(&session, &Session::changed, this, &ObjectTreeModel::onChanged);
    connect(&session, &Session::layersChanged, this, &ObjectTreeModel::layersChanged);
    arrange();
}

void ObjectTreeModel::arrange() {
    const Level& level = m_session.level();
    m_layerNames.clear();
    m_matches = isSearching() ? findObjects(level, m_query) : Objects();
    Objects listed = isSearching()
                         ? Objects(m_matches.begin(),
                                   m_matches.begin() + static_cast<std::ptrdiff_t>(std::min(
                                                           m_matches.size(), mostMatchesListed)))
                         : level.allObjects();
    const Objects parents = isSearching() ? Objects() : outlineParents(level);
    m_layerNodes = static_cast<std::uint32_t>(level.layerCount());
    m_nodes.assign(m_layerNodes + std::size_t{level.idLimit()}, {});
    for (const ObjectId id : listed) {
        TreeNode& node = m_nodes[m_layerNodes + id];
        node.parent = parents.empty() || parents[id] == noObject ? level.object(id).layer
                                                                 : m_layerNodes + parents[id];
        node.row = m_nodes[node.parent].childCount++;
    }
    std::uint32_t used = 0;
    for (TreeNode& node : m_nodes)
        node.firstChild = std::exchange(used, used + static_cast<std::uint32_t>(node.childCount));
    m_children.resize(used);
    for (const ObjectId id : listed) {
        const TreeNode& node = m_nodes[m_layerNodes + id];
        m_children[m_nodes[node.parent].firstChild + static_cast<std::uint32_t>(node.row)] =
            m_layerNodes + id;
    }
    m_roots.clear();
    for (const LayerId layer : level.openLayers()) {
        if (!isSearching() || m_nodes[layer].childCount > 0) {
            m_nodes[layer].row = static_cast<int>(m_roots.size());
            m_roots.push_back(layer);
        }
    }
}

void ObjectTreeModel::rearrange() {
    emit aboutToRearrange();
    emit layoutAboutToBeChanged();
    const QModelIndexList before = persistentIndexList();
    arrange();
    QModelIndexList after;
    for (const QModelIndex& index : before)
        after << indexOfNode(nodeOf(index.internalId()), index.column());
    changePersistentIndexList(before, after);
    emit layoutChanged();
    emit rearranged();
}

void ObjectTreeModel::setQuery(const QString& query) {
    m_query = query.trimmed().toStdString();
    rearrange();
}

void ObjectTreeModel::onChanged(const Report& report) {
    if (report.structural) {
        rearrange();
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
    if (!m_roots.empty())
        emit dataChanged(index(0, Name), index(rowCount() - 1, Excluded));
}

// A key is odd for an object and even for a layer, so it outlives any rearranging.
std::uint32_t ObjectTreeModel::nodeOf(quintptr key) const {
    return static_cast<std::uint32_t>(key / 2) + (key % 2 == 1 ? m_layerNodes : 0);
}

QModelIndex ObjectTreeModel::indexOfNode(std::uint32_t node, int column) const {
    if (node >= m_nodes.size() || m_nodes[node].row < 0)
        return {};
    return createIndex(m_nodes[node].row, column,
                       node < m_layerNodes ? quintptr{node} * 2
                                           : quintptr{node - m_layerNodes} * 2 + 1);
}

ObjectId ObjectTreeModel::objectAt(const QModelIndex& index) const {
    return index.isValid() && index.internalId() % 2 == 1
               ? static_cast<ObjectId>(index.internalId() / 2)
               : noObject;
}

LayerId ObjectTreeModel::layerAt(const QModelIndex& index) const {
    if (!index.isValid())
        return noLayer;
    return objectAt(index) == noObject ? static_cast<LayerId>(index.internalId() / 2)
                                       : m_session.level().object(objectAt(index)).layer;
}

QModelIndex ObjectTreeModel::indexOf(ObjectId id) const {
    return id == noObject ? QModelIndex() : indexOfNode(m_layerNodes + id, Name);
}

QItemSelection ObjectTreeModel::rowsOf(const Objects& objects) const {
    std::vector<std::uint32_t> places;
    for (const ObjectId id : objects) {
        if (indexOf(id).isValid())
            places.push_back(m_nodes[m_nodes[m_layerNodes + id].parent].firstChild +
                             static_cast<std::uint32_t>(m_nodes[m_layerNodes + id].row));
    }
    std::ranges::sort(places);
    QItemSelection rows;
    for (std::size_t first = 0, last = 0; first < places.size(); first = ++last) {
        while (last + 1 < places.size() && places[last + 1] == places[last] + 1 &&
               m_nodes[m_children[places[last + 1]]].row > 0)
            ++last;
        rows.append({indexOfNode(m_children[places[first]], Name),
                     indexOfNode(m_children[places[last]], Excluded)});
    }
    return rows;
}

QModelIndex ObjectTreeModel::index(int row, int column, const QModelIndex& parent) const {
    if (row < 0 || row >= rowCount(parent) || column < 0 || column >= ColumnCount)
        return {};
    const auto place = static_cast<std::size_t>(row);
    return indexOfNode(parent.isValid()
                           ? m_children[m_nodes[nodeOf(parent.internalId())].firstChild + place]
                           : m_roots[place],
                       column);
}

QModelIndex ObjectTreeModel::parent(const QModelIndex& child) const {
    return child.isValid() ? indexOfNode(m_nodes[nodeOf(child.internalId())].parent, Name)
                           : QModelIndex();
}

int ObjectTreeModel::rowCount(const QModelIndex& parent) const {
    if (!parent.isValid())
        return static_cast<int>(m_roots.size());
    return parent.column() == Name ? m_nodes[nodeOf(parent.internalId())].childCount : 0;
}

Qt::ItemFlags ObjectTreeModel::flags(const QModelIndex& index) const {
    if (!index.isValid())
        return {};
    const Qt::ItemFlags common = Qt::ItemIsEnabled | Qt::ItemIsSelectable | Qt::ItemIsDropEnabled;
    if (objectAt(index) == noObject)
        return common;
    return common | Qt::ItemIsDragEnabled |
           (index.column() == Name ? Qt::ItemIsEditable : Qt::NoItemFlags);
}

bool ObjectTreeModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    const ObjectId id = objectAt(index);
    if (id == noObject || role != Qt::EditRole || value == data(index, Qt::EditRole))
        return false;
    return m_session.edit(tr("Rename %1").arg(m_session.describe({id})), [&](Transaction& edit) {
        setValue(edit, {{id}}, {"name"}, Value::string(value.toString().toStdString()));
    });
}

void ObjectTreeModel::toggle(const QModelIndex& index) {
    const ObjectId id = objectAt(index);
    const bool visibility = index.column() == Visible;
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

QStringList ObjectTreeModel::mimeTypes() const {
    return {selectionMimeType};
}

QMimeData* ObjectTreeModel::mimeData(const QModelIndexList&) const {
    auto* data = new QMimeData;
    data->setData(selectionMimeType, "selection");
    return data;
}

bool ObjectTreeModel::dropMimeData(const QMimeData*, Qt::DropAction, int row, int,
                                   const QModelIndex& parent) {
    if (!parent.isValid())
        return false;
    const Objects objects = m_session.selection();
    OutlinePlace place{layerAt(parent), objectAt(parent), {}, !isSearching()};
    if (row >= 0)
        place.before = objectAt(index(row, Name, parent.siblingAtColumn(Name)));
    return m_session.edit((place.parent == noObject ? tr("Move %1") : tr("Reparent %1"))
                              .arg(m_session.describe(objects)),
                          [&](Transaction& edit) { dropAt(edit, objects, place); });
}

} // namespace setpiece
