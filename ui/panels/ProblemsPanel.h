#pragma once

#include "ui/Session.h"

#include <QAbstractTableModel>
#include <QWidget>

class QPushButton;
class QTreeView;

namespace setpiece {

class ProblemsModel : public QAbstractTableModel {
    Q_OBJECT
public:
    enum Column { Message, Place, Code, ColumnCount };

    explicit ProblemsModel(const Session& session, QObject* parent = nullptr);
    void setShown(Severity severity, bool shown);
    [[nodiscard]] std::size_t count(Severity severity) const {
        return m_counts[static_cast<std::size_t>(severity)];
    }
    /// Errors first, then in file order.
    [[nodiscard]] const std::vector<const Problem*>& problems() const { return m_problems; }

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(m_problems.size());
    }
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : ColumnCount;
    }
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;

private:
    void refresh();

    const Session& m_session;
    std::vector<const Problem*> m_problems;
    std::array<std::size_t, 3> m_counts{};
    std::array<bool, 3> m_shown{true, true, true};
    /// Empty until a row needs them.
    mutable std::vector<std::string> m_layerNames;
    bool m_stale = false;
};

class ProblemsPanel : public QWidget {
    Q_OBJECT
public:
    explicit ProblemsPanel(Session& session);
    [[nodiscard]] const ProblemsModel& model() const { return *m_model; }

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    [[nodiscard]] const Problem* current() const;
    [[nodiscard]] std::vector<Problem> fixableLike(const Problem* problem) const;
    void fix(const std::vector<Problem>& problems);
    void updateButtons();

    Session& m_session;
    ProblemsModel* m_model;
    QTreeView* m_view;
    QPushButton* m_fixOne;
    QPushButton* m_fixAll;
};

} // namespace setpiece
