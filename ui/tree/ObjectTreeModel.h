#pragma once

#include "ui/Session.h"

#include <QAbstractItemModel>
#include <QItemSelection>

namespace setpiece {

/// Layers, then objects under their parents; or, while searching, the matches under their layers.
class ObjectTreeModel : public QAbstractItemModel {
    Q_OBJECT
public:
    enum Column { Name, Type, Visible, Excluded, ColumnCount };
    /// More would only slow typing down. Selecting the matches takes them all.
    static constexpr std::size_t mostMatchesListed = 2000;

    explicit ObjectTreeModel(Session& session, QObject* parent = nullptr);

    void setQuery(const QString& query);
    [[nodiscard]] bool isSearching() const { return !m_query.empty(); }
    [[nodiscard]] const Objects& matches() const { return m_matches; }

    /// `noObject` for a layer's row.
    [[nodiscard]] ObjectId objectAt(const QModelIndex& index) const;
    [[nodiscard]] LayerId layerAt(const QModelIndex& index) const;
    [[nodiscard]] QModelIndex indexOf(ObjectId id) const;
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
    [[nodiscard]] QStringList mimeTypes() const override;
    [[nodiscard]] QMimeData* mimeData(const QModelIndexList& indexes) const override;
    /// Moves the selection there.
    bool dropMimeData(const QMimeData* data, Qt::DropAction action, int row, int column,
                      const QModelIndex& parent) override;

signals:
    void aboutToRearrange();
    void rearranged();

private:
    /// Nodes are numbered layers first, then objects.
    struct TreeNode {
        std::uint32_t parent = noObject;
        int row = -1;
        std::uint32_t firstChild = 0;
        int childCount = 0;
    };
    [[nodiscard]] std::uint32_t nodeOf(quintptr key) const;
    [[nodiscard]] QModelIndex indexOfNode(std::uint32_t node, int column) const;
    void arrange();
    void rearrange();
    void onChanged(const Report& report);
    void layersChanged();
    [[nodiscard]] QVariant layerData(LayerId layer, int column, int role) const;
    [[nodiscard]] QVariant objectData(ObjectId id, int column, int role) const;

    Session& m_session;
    std::string m_query;
    Objects m_matches;
    std::uint32_t m_layerNodes = 0;
    /// Empty until a row needs them.
    mutable std::vector<std::string> m_layerNames;
    LargeVector<TreeNode> m_nodes;
    std::vector<std::uint32_t> m_roots;
    std::vector<std::uint32_t> m_children;
};

} // namespace setpiece
