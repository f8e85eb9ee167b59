#pragma once

#include "core/edit/OutlineTree.h"
#include "ui/Session.h"

#include <QAbstractItemModel>
#include <QItemSelection>

namespace setpiece {

/// The OutlineTree of the level or, while searching, of the matches.
class ObjectTreeModel : public QAbstractItemModel {
    Q_OBJECT
public:
    enum Column { Name, Visible, Excluded, ColumnCount };
    /// What follows the name, faintly, where there is room.
    static constexpr int detailRole = Qt::UserRole;
    /// How many objects of the row were changed, added and removed, while the level is compared.
    static constexpr int changesRole = Qt::UserRole + 1;
    /// More would only slow typing down. Selecting the matches takes them all.
    static constexpr std::size_t mostMatchesListed = 2000;

    explicit ObjectTreeModel(Session& session, QObject* parent = nullptr);

    void setQuery(const QString& query);
    [[nodiscard]] bool isSearching() const { return !m_query.empty(); }
    [[nodiscard]] const Objects& matches() const { return m_matches; }

    /// `noObject` for the row of a layer or a page.
    [[nodiscard]] ObjectId objectAt(const QModelIndex& index) const;
    [[nodiscard]] LayerId layerAt(const QModelIndex& index) const;
    [[nodiscard]] QModelIndex indexOf(ObjectId id) const;
    [[nodiscard]] QModelIndex indexOfLayer(LayerId layer) const;
    [[nodiscard]] QItemSelection rowsOf(const Objects& objects) const;
    /// An object's flag; a layer's being hidden or locked. On a selected object, for all selected.
    void toggle(const QModelIndex& index);

    [[nodiscard]] QModelIndex index(int row, int column,
                                    const QModelIndex& parent = {}) const override;
    [[nodiscard]] QModelIndex parent(const QModelIndex& child) const override;
    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& = {}) const override { return ColumnCount; }
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;

    [[nodiscard]] Qt::DropActions supportedDropActions() const override {
        return Qt::MoveAction | Qt::CopyAction;
    }
    [[nodiscard]] QMimeData* mimeData(const QModelIndexList& indexes) const override;
    /// Moves the selection there.
    bool dropMimeData(const QMimeData* data, Qt::DropAction action, int row, int column,
                      const QModelIndex& parent) override;

signals:
    void aboutToRearrange();
    void rearranged();

private:
    using Holds = OutlineTree::Holds;

    static OutlineTree::Key keyAt(const QModelIndex& index) {
        return index.isValid() ? static_cast<OutlineTree::Key>(index.internalId())
                               : OutlineTree::root;
    }
    [[nodiscard]] QModelIndex indexOfKey(OutlineTree::Key key, int column) const;
    [[nodiscard]] ObjectId objectFrom(const QModelIndex& parent, int row) const;
    void arrange();
    void rearrange(const std::function<void()>& work);
    void onChanged(const Report& report);
    void layersChanged();
    [[nodiscard]] QVariant layerData(LayerId layer, int column, int role) const;
    [[nodiscard]] QVariant pageData(const QModelIndex& index, int role) const;
    [[nodiscard]] QVariant objectData(ObjectId id, int column, int role) const;

    Session& m_session;
    std::string m_query;
    Objects m_matches;

    /// Empty until a row needs them.
    mutable std::vector<std::string> m_layerNames;
    OutlineTree m_tree;
};

} // namespace setpiece
