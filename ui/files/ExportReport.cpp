#include "ui/files/ExportReport.h"

#include "ui/Text.h"
#include "ui/files/Dialogs.h"
#include "ui/files/Paths.h"
#include "ui/look/Theme.h"

#include <QBoxLayout>
#include <QDialog>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QTreeWidget>

namespace setpiece {
namespace {

QString headlineOf(const std::vector<FileExport>& exports) {
    const auto written =
        static_cast<std::size_t>(std::ranges::count_if(exports, &FileExport::isWritten));
    if (written == 0)
        return "Nothing was exported";
    return shown(concat("Exported ", written == exports.size() ? "" : concat(written, " of "),
                        counted(exports.size(), "file")));
}

QString totalsOf(const std::vector<FileExport>& exports) {
    std::size_t written = 0;
    std::size_t excluded = 0;
    std::size_t errors = 0;
    std::size_t warnings = 0;
    for (const FileExport& one : exports) {
        if (!one.result)
            continue;
        written += one.isWritten() ? one.result->written : 0;
        excluded += one.isWritten() ? one.result->excluded : 0;
        for (const Notice& notice : one.result->notices)
            ++(notice.isError ? errors : warnings);
    }
    return QString::fromStdString(
        concat(counted(written, "object"), " written, ", excluded, " excluded, ",
               counted(errors, "error"), ", ", counted(warnings, "warning"), '.',
               errors > 0 ? " A file with an error was left as it was." : "",
               errors + warnings > 0 ? "\nClick a line to see its object." : ""));
}

class ExportReport : public QDialog {
public:
    ExportReport(Session& session, QWidget& window, std::vector<FileExport> exports)
        : QDialog(&window), m_session(session), m_exports(std::move(exports)) {
        setObjectName("exportReport");
        setWindowTitle("Export Report");
        setAttribute(Qt::WA_DeleteOnClose);
        m_tree->setHeaderLabels({"File", "Written", "Excluded"});
        m_tree->setUniformRowHeights(true);
        m_tree->header()->setStretchLastSection(false);
        m_tree->header()->setSectionResizeMode(0, QHeaderView::Stretch);
        for (const FileExport& one : m_exports)
            addRows(one);
        m_tree->expandAll();

        auto* close = new QPushButton("Close");
        auto* layout = columnIn(*this);
        layout->addWidget(headlineLabel(headlineOf(m_exports)));
        layout->addWidget(plainLabel(totalsOf(m_exports)));
        layout->addWidget(m_tree, 1);
        layout->addWidget(m_wholeText);
        layout->addWidget(close, 0, Qt::AlignRight);
        m_wholeText->setText("In " +
                             shownPath(folderOf(qtPath(m_exports[0].target)).toStdString()));
        resize(720, 420);

        connect(close, &QPushButton::clicked, this, &QDialog::close);
        connect(&session, &Session::opened, this, &QDialog::close);
        connect(m_tree, &QTreeWidget::itemClicked, this, &ExportReport::reveal);
        connect(m_tree, &QTreeWidget::itemActivated, this, &ExportReport::reveal);
    }

private:
    void addRows(const FileExport& one) {
        auto* row = new QTreeWidgetItem(m_tree, {shown(fileNameOf(one.target))});
        row->setToolTip(0, asToolTip(shownPath(one.target)));
        if (!one.result) {
            row->setText(1, "Cancelled");
            return;
        }
        row->setText(1, one.isWritten() ? QString::number(one.result->written) : "Failed");
        row->setText(2, one.isWritten() ? QString::number(one.result->excluded) : "");
        for (const Notice& notice : one.result->notices) {
            auto* line = new QTreeWidgetItem(row, {shown(notice.message)});
            line->setFirstColumnSpanned(true);
            line->setIcon(0, severityIcon(notice.isError ? Severity::Error : Severity::Warning));
            line->setToolTip(0, asToolTip(line->text(0)));
        }
    }

    void reveal(QTreeWidgetItem* item) {
        QTreeWidgetItem* row = item->parent() ? item->parent() : item;
        const FileExport& one =
            m_exports[static_cast<std::size_t>(m_tree->indexOfTopLevelItem(row))];
        const Notice notice =
            item == row ? Notice()
                        : one.result->notices[static_cast<std::size_t>(row->indexOfChild(item))];
        m_wholeText->setText(item == row ? shownPath(one.target) : item->text(0));
        m_session.settle();
        if (notice.object != noObject && !m_session.level().exists(notice.object))
            m_session.refuse("That object has been deleted since the export.");
        else
            m_session.reveal(one.layer, notice.object, notice.path);
    }

    Session& m_session;
    std::vector<FileExport> m_exports;
    QTreeWidget* m_tree = new QTreeWidget;
    QLabel* m_wholeText = plainLabel({});
};

} // namespace

QDialog* showExportReport(Session& session, QWidget& window, std::vector<FileExport> exports) {
    auto* report = new ExportReport(session, window, std::move(exports));
    report->show();
    return report;
}

} // namespace setpiece
