#include "ui/properties/PropertyModel.h"

#include "core/compare/EarlierRows.h"
#include "core/compare/TakeBack.h"
#include "core/compare/Wording.h"
#include "core/text/Number.h"
#include "ui/Text.h"

namespace setpiece {
namespace {

using Editor = PropertyRow::Editor;
constexpr std::size_t noParent = SIZE_MAX;

bool sameStructure(const std::vector<PropertyRow>& a, const std::vector<PropertyRow>& b) {
    return std::ranges::equal(a, b, [](const PropertyRow& x, const PropertyRow& y) {
        return x.label == y.label && x.editor == y.editor && sameStructure(x.children, y.children);
    });
}

} // namespace

bool isNumeric(const PropertyRow& row) {
    return row.editor == Editor::Number || row.editor == Editor::Vector ||
           row.editor == Editor::Angles;
}

bool isEditableField(const PropertyRow& row) {
    return isNumeric(row) || row.editor == Editor::Text || row.editor == Editor::Null ||
           row.editor == Editor::Mixed;
}

bool isCustomMember(const PropertyRow& row) {
    return !row.standard && !row.isItem && !row.path.empty();
}

PropertyModel::PropertyModel(Session& session, QObject* parent)
    : QAbstractItemModel(parent), m_session(session) {
    m_later.setObjectName("refreshLater");
    m_later.setSingleShot(true);
    m_later.setInterval(150);
    connect(&m_later, &QTimer::timeout, this, &PropertyModel::refresh);
    connect(&session, &Session::changed, this, [this] {
        constexpr std::size_t fewEnoughToFollowLive = 100;
        if (m_subject != m_session.subject())
            return;
        if (m_subject.objects.size() <= fewEnoughToFollowLive || !m_session.isPreviewing())
            refresh();
        else if (!m_later.isActive())
            m_later.start();
    });
    const auto followSubject = [this] {
        if (m_subject != m_session.subject()) {
            m_compareAll = false;
            refresh();
        }
    };
    connect(&session, &Session::selectionChanged, this, followSubject);
    connect(&session, &Session::layersChanged, this, followSubject);
    connect(&session, &Session::opened, this, &PropertyModel::refresh);
    connect(&session, &Session::typesChanged, this, &PropertyModel::refresh);
}

void PropertyModel::setFilter(const QString& text) {
    m_filter = text.trimmed().toStdString();
    refresh();
}

void PropertyModel::compareAll() {
    m_compareAll = true;
    refresh();
}

void PropertyModel::followComparison() {
    if (std::exchange(m_comparison, m_session.comparison()) != m_comparison)
        refresh();
}

void PropertyModel::takeBack(const QModelIndex& index) {
    const ValuePath path = rowAt(index).path;
    const std::shared_ptr<const Comparison> comparison = m_comparison;
    m_session.edit(
        QString("Take back %1 of %2")
            .arg(shown(wordsFor(path)), m_session.describe(m_subject.objects)),
        [&](Transaction& edit) { takeBackValue(edit, *comparison, m_subject.objects, path); });
}

void PropertyModel::refresh() {
    m_later.stop();
    if (std::exchange(m_subject, m_session.subject()).objects != m_session.selection())
        m_angles.reset();
    std::vector<PropertyRow> rows =
        propertyRows(m_session.level(), m_session.catalogue(), m_subject, m_compareAll);
    if (m_angles)
        setpiece::keepAngles(rows, m_session.level(), m_subject.objects, *m_angles);
    if (!m_filter.empty())
        filterRows(rows, m_filter);
    if (m_comparison)
        addEarlierRows(rows, *m_comparison, m_session.level(), m_subject.objects);
    const bool inPlace = sameStructure(rows, m_rows);
    if (!inPlace)
        beginResetModel();
    m_rows = std::move(rows);
    m_types = m_session.catalogue().gameTemplate();
    m_nodes.clear();
    const auto append = [&](const std::vector<PropertyRow>& siblings, std::size_t parent) {
        for (const PropertyRow& row : siblings)
            m_nodes.push_back({&row, parent, static_cast<int>(&row - siblings.data())});
    };
    append(m_rows, noParent);
    for (std::size_t i = 0; i < m_nodes.size(); ++i) {
        m_nodes[i].firstChild = m_nodes.size();
        append(m_nodes[i].row->children, i);
    }
    if (!inPlace)
        endResetModel();
    else if (!m_rows.empty())
        emit dataChanged(index(0, Label), index(rowCount() - 1, Field));
}

QModelIndex PropertyModel::indexOf(const ValuePath& path) const {
    QModelIndex best;
    for (std::size_t i = 0, longest = 0; i < m_nodes.size(); ++i) {
        const ValuePath& own = m_nodes[i].row->path;
        if (own.size() > longest && own.size() <= path.size() &&
            std::equal(own.begin(), own.end(), path.begin())) {
            longest = own.size();
            best = createIndex(m_nodes[i].number, Field, i);
        }
    }
    return best;
}

QString PropertyModel::fieldText(const PropertyRow& row, std::size_t component, bool exact) const {
    if (((row.mixed >> component) & 1U) != 0 && row.editor != Editor::List)
        return exact ? "" : row.components() > 1 ? "–" : "mixed";
    switch (row.editor) {
    case Editor::Number:
        return QString::fromStdString(shownNumber(row.value));
    case Editor::Vector:
    case Editor::Angles: {
        const Value& number = row.value.children()[component];
        return exact ? QString::fromStdString(shownNumber(number))
                     : QString::number(std::round(number.asDouble() * 1e3) / 1e3 + 0.0, 'g', 7);
    }
    case Editor::Link:
    case Editor::Backlink:
        if (m_session.level().exists(row.target))
            return shown(m_session.level().label(row.target));
        if (row.editor == Editor::Backlink)
            return "not in an open layer";
        return row.value.text() == Uuid().toString() ? "none" : shown(row.value.text());
    case Editor::List:
        return row.mixed != 0 ? "different lengths" : shown(counted(row.children.size(), "item"));
    case Editor::ShowAll:
        return QString("Compare %L1 objects").arg(m_subject.objects.size());
    case Editor::Section:
    case Editor::Group:
    case Editor::Remark:
        return {};
    default:
        return exact ? QString::fromStdString(row.value.text())
                     : shown(row.value.text().substr(0, 400));
    }
}

QString PropertyModel::toolTip(const PropertyRow& row) const {
    if (row.editor == Editor::Remark)
        return asToolTip(shown(row.label) +
                         ".\nSo the parameters cannot be shown. They are saved as they were read.");
    if (row.editor == Editor::Earlier)
        return asToolTip(shown(row.value.text()) + "\nClick to take the value back to this.");
    QStringList lines{shown(joinPath(row.path))};
    if (const setpiece::Field* field = row.field) {
        lines << shown(field->description) << shown(field->typeName);
        if (field->minimum.is(Kind::Number) && field->maximum.is(Kind::Number))
            lines.last() +=
                QString(", usually %1 to %2")
                    .arg(shown(shownNumber(field->minimum)), shown(shownNumber(field->maximum)));
    }
    if (row.editor == Editor::Link || row.editor == Editor::Text || row.editor == Editor::Number)
        lines << shown(row.value.text().substr(0, 400));
    if (row.editor == Editor::Angles)
        lines << "Degrees, turned about Z, then X, then Y.";
    if (row.origin != PropertyRow::Origin::Set)
        lines << (row.origin == PropertyRow::Origin::Inherited
                      ? "Inherited. Editing it makes an override."
                      : "Not set: this is the default.");
    lines.removeAll({});
    return asToolTip(lines.join('\n'));
}

QModelIndex PropertyModel::index(int row, int column, const QModelIndex& parent) const {
    if (!hasIndex(row, column, parent))
        return {};
    return createIndex(row, column,
                       (parent.isValid() ? m_nodes[parent.internalId()].firstChild : 0) +
                           static_cast<std::size_t>(row));
}

QModelIndex PropertyModel::parent(const QModelIndex& child) const {
    const std::size_t parent = child.isValid() ? m_nodes[child.internalId()].parent : noParent;
    return parent == noParent ? QModelIndex() : createIndex(m_nodes[parent].number, Label, parent);
}

int PropertyModel::rowCount(const QModelIndex& parent) const {
    return parent.column() > Label
               ? 0
               : static_cast<int>(parent.isValid() ? rowAt(parent).children.size() : m_rows.size());
}

QVariant PropertyModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid())
        return {};
    if (role == Qt::DisplayRole)
        return index.column() == Label ? shown(rowAt(index).label)
                                       : fieldText(rowAt(index), 0, false);
    return role == Qt::ToolTipRole ? toolTip(rowAt(index)) : QVariant();
}

Qt::ItemFlags PropertyModel::flags(const QModelIndex& index) const {
    if (!index.isValid())
        return {};
    const bool editable =
        index.column() == Label ? isCustomMember(rowAt(index)) : isEditableField(rowAt(index));
    return Qt::ItemIsEnabled | Qt::ItemIsSelectable |
           (editable ? Qt::ItemIsEditable : Qt::NoItemFlags);
}

} // namespace setpiece
