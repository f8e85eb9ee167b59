#pragma once

#include "core/types/PropertyRows.h"
#include "ui/Session.h"

#include <QAbstractItemModel>
#include <QTimer>

namespace setpiece {

/// The rows for the selection. While their structure stays the same they are exchanged in place,
/// so the view keeps its scroll position, open groups and editor.
class PropertyModel : public QAbstractItemModel {
    Q_OBJECT
public:
    enum Column { Label, Field };

    explicit PropertyModel(Session& session, QObject* parent = nullptr);

    void setFilter(const QString& text);
    void compareAll();
    void refresh();
    /// Rows come and go with it, so the view calls this only while nothing is being typed.
    void followComparison();
    /// Of a row that shows an earlier value.
    void takeBack(const QModelIndex& index);
    /// The rotation is shown as these angles for as long as they give it and the subject stays.
    void keepAngles(const std::optional<Vec3>& angles) { m_angles = angles ? angles : m_angles; }
    [[nodiscard]] const Subject& subject() const { return m_subject; }
    [[nodiscard]] const PropertyRow& rowAt(const QModelIndex& index) const {
        return *m_nodes[index.internalId()].row;
    }
    /// The row of that path, or else of the longest start of it that has one.
    [[nodiscard]] QModelIndex indexOf(const ValuePath& path) const;
    /// What a field shows, or with `exact` what editing it starts from.
    [[nodiscard]] QString fieldText(const PropertyRow& row, std::size_t component,
                                    bool exact) const;

    [[nodiscard]] QModelIndex index(int row, int column,
                                    const QModelIndex& parent = {}) const override;
    [[nodiscard]] QModelIndex parent(const QModelIndex& child) const override;
    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& = {}) const override { return 2; }
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;

private:
    struct FlatRow {
        const PropertyRow* row;
        std::size_t parent;
        int number;
        std::size_t firstChild = 0;
    };
    [[nodiscard]] QString toolTip(const PropertyRow& row) const;

    Session& m_session;
    Subject m_subject;
    std::string m_filter;
    bool m_compareAll = false;
    std::optional<Vec3> m_angles;
    /// The rows point into it.
    std::shared_ptr<const Template> m_types;
    std::shared_ptr<const Comparison> m_comparison;
    std::vector<PropertyRow> m_rows;
    /// Breadth first, so that the children of a row are side by side.
    std::vector<FlatRow> m_nodes;
    QTimer m_later{this};
};

bool isEditableField(const PropertyRow& row);
bool isNumeric(const PropertyRow& row);
/// A member that the user named, and may rename or remove.
bool isCustomMember(const PropertyRow& row);

} // namespace setpiece
