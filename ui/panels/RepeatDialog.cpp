#include "ui/panels/RepeatDialog.h"

#include "core/edit/Arrange.h"
#include "core/edit/Placement.h"
#include "core/space/Paths.h"
#include "core/space/WholePaths.h"
#include "ui/Session.h"

#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>

namespace setpiece {
namespace {

class RepeatDialog : public QDialog {
public:
    RepeatDialog(QWidget& parent, Session& session)
        : QDialog(&parent), m_session(session), m_objects(session.selection()) {
        setObjectName("repeatDialog");
        setAttribute(Qt::WA_DeleteOnClose);
        setWindowTitle("Repeat");
        findPath();
        m_pattern =
            choice("&Pattern", {"Line", "Circle or arc", "Grid", "Along a path"}, anyPattern);
        m_pattern->setCurrentIndex(m_curve.empty() ? Line : Path);
        m_count = numbers("&Count", {8}, 0, anyPattern ^ bit(Grid))[0];
        m_counts = numbers("Counts X, Y, Z", {3, 1, 3}, 0, bit(Grid));
        const double metre = session.looks().unitsPerMetre();
        const Vec3 ahead =
            glm::round(localAxesOf(session.level(), m_objects.back())[2] * 200.0) / 100.0 * metre;
        m_step = numbers("&Step X, Y, Z", {ahead.x, ahead.y, ahead.z}, 2, bit(Line));
        m_spacing = numbers("&Spacing X, Y, Z", {2 * metre, 2 * metre, 2 * metre}, 2, bit(Grid));
        m_radius = numbers("&Radius", {5 * metre}, 2, bit(Circle))[0];
        m_degrees = numbers("&Arc in degrees", {360}, 1, bit(Circle))[0];
        m_axis = choice("A&round", {"X (upright)", "Y (flat)", "Z (upright)"}, bit(Circle));
        m_axis->setCurrentIndex(1);
        m_turn = choice("&Turn", {"With the curve", "Keep the rotation"}, bit(Circle) | bit(Path));
        m_kind = choice("&Make", {"Copies", "Instances"}, anyPattern);
        m_problem->setTextFormat(Qt::PlainText);
        m_problem->setWordWrap(true);
        m_form->addRow(m_problem);
        m_form->addRow(m_buttons);
        m_form->setSizeConstraint(QLayout::SetFixedSize);
        connect(m_buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(m_buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        connect(&session, &Session::told, this,
                [this](const QString& text) { m_problem->setText(text); });
        m_ready = true;
        preview();
        connect(&session, &Session::settling, this, &QDialog::reject);
        connect(&session, &Session::changed, this, [this] {
            if (!m_session.isPreviewing())
                reject();
        });
    }

    void done(int result) override {
        if (!std::exchange(m_ready, false))
            return;
        if (result == Accepted)
            m_session.commitPreview("Repeat " + m_session.describe(m_objects));
        else
            m_session.cancelPreview();
        QDialog::done(result);
    }

private:
    enum Pattern { Line, Circle, Grid, Path };
    static constexpr unsigned anyPattern = 15;
    static unsigned bit(int pattern) { return 1U << static_cast<unsigned>(pattern); }

    /// A path that is selected with other objects is what they are repeated along.
    void findPath() {
        const Level& level = m_session.level();
        for (std::size_t i = 0; m_objects.size() > 1 && m_curve.size() < 2 && i < m_objects.size();
             ++i) {
            m_curve = curveOf(level, m_objects[i], m_session.scene().look(m_objects[i])).points;
            if (m_curve.size() > 1)
                m_objects.erase(m_objects.begin() + static_cast<std::ptrdiff_t>(i));
        }
        m_objects = withPathNodes(level, m_session.looks(), m_objects);
    }

    void addRow(const QString& label, QWidget* field, unsigned patterns) {
        m_form->addRow(label, field);
        // As wide as the longest, so that the dialog does not grow off the screen's edge.
        m_form->labelForField(field)->setMinimumWidth(
            fontMetrics().horizontalAdvance("Spacing X, Y, Z  "));
        m_rows.emplace_back(field, patterns);
    }

    QComboBox* choice(const QString& label, const QStringList& items, unsigned patterns) {
        auto* box = new QComboBox;
        box->addItems(items);
        box->setMinimumWidth(240);
        connect(box, &QComboBox::currentIndexChanged, this, &RepeatDialog::preview);
        addRow(label, box, patterns);
        return box;
    }

    QList<QDoubleSpinBox*> numbers(const QString& label, const QList<double>& values, int decimals,
                                   unsigned patterns) {
        auto* holder = new QWidget;
        auto* row = new QHBoxLayout(holder);
        row->setContentsMargins({});
        QList<QDoubleSpinBox*> boxes;
        for (const double value : values) {
            auto* box = boxes.emplace_back(new QDoubleSpinBox);
            box->setDecimals(decimals);
            const double most = decimals == 2 ? 999 * m_session.looks().unitsPerMetre() : 999;
            box->setRange(decimals == 0 ? 1 : -most, most);
            box->setValue(value);
            connect(box, &QDoubleSpinBox::valueChanged, this, &RepeatDialog::preview);
            row->addWidget(box);
        }
        holder->setFocusProxy(boxes[0]);
        addRow(label, holder, patterns);
        return boxes;
    }

    [[nodiscard]] std::vector<Mat4> moves(const Level& level) const {
        const auto vector = [](const QList<QDoubleSpinBox*>& boxes) {
            return Vec3(boxes[0]->value(), boxes[1]->value(), boxes[2]->value());
        };
        const auto count = static_cast<int>(m_count->value());
        const bool turn = m_turn->currentIndex() == 0;
        switch (m_pattern->currentIndex()) {
        case Line:
            return linePattern(count, vector(m_step));
        case Circle:
            return circlePattern(
                {count, m_radius->value(), m_degrees->value(), m_axis->currentIndex(), turn},
                centreOf(level, m_objects));
        case Grid:
            return gridPattern(vector(m_counts), vector(m_spacing));
        default:
            if (m_curve.size() < 2)
                throw Error("Select a path together with the objects to repeat along it.");
            return curvePattern(count, m_curve, level.world(m_objects.front()), turn);
        }
    }

    void preview() {
        if (!m_ready)
            return;
        for (const auto& [field, patterns] : m_rows)
            m_form->setRowVisible(field, (patterns & bit(m_pattern->currentIndex())) != 0);
        const bool accepted = m_session.preview([&](Transaction& edit) {
            repeatWhole(edit, m_session.looks(), m_objects, moves(edit.level()),
                        m_kind->currentIndex() == 0 ? CopyKind::Copy : CopyKind::Instance);
        });
        m_problem->setVisible(!accepted);
        m_buttons->button(QDialogButtonBox::Ok)->setEnabled(accepted);
    }

    Session& m_session;
    Objects m_objects;
    std::vector<Vec3> m_curve;
    bool m_ready = false;
    QFormLayout* m_form = new QFormLayout(this);
    std::vector<std::pair<QWidget*, unsigned>> m_rows;
    QComboBox *m_pattern, *m_axis, *m_turn, *m_kind;
    QDoubleSpinBox *m_count, *m_radius, *m_degrees;
    QList<QDoubleSpinBox*> m_counts, m_step, m_spacing;
    QLabel* m_problem = new QLabel;
    QDialogButtonBox* m_buttons =
        new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
};

} // namespace

void showRepeatDialog(QWidget& parent, Session& session) {
    auto* dialog = new RepeatDialog(parent, session);
    // At the side, where it does not cover the preview.
    dialog->move(parent.mapToGlobal(QPoint(parent.width() - dialog->sizeHint().width() - 16, 110)));
    dialog->show();
    dialog->activateWindow();
}

} // namespace setpiece
