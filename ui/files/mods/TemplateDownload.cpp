#include "ui/files/mods/TemplateDownload.h"

#include "core/text/Files.h"
#include "core/text/SystemError.h"
#include "core/types/Template.h"
#include "ui/Text.h"
#include "ui/files/Dialogs.h"
#include "ui/files/Paths.h"

#include <QBoxLayout>
#include <QCryptographicHash>
#include <QDialog>
#include <QDialogButtonBox>
#include <QDir>
#include <QDropEvent>
#include <QLabel>
#include <QLineEdit>
#include <QNetworkAccessManager>
#include <QNetworkReply>
#include <QProgressBar>
#include <QPushButton>

namespace setpiece {
namespace {

constexpr qint64 largestTemplate = 32 << 20;
constexpr int patienceInMs = 30'000;

class DownloadDialog : public QDialog {
public:
    DownloadDialog(QWidget& window, const TemplateSource& source, const QString& folder)
        : QDialog(&window), m_source(source), m_name(QString::fromStdString(source.fileName)),
          m_folder(folder) {
        setWindowTitle("Template");
        setAcceptDrops(true);
        QString mirror = qEnvironmentVariable("SETPIECE_TEMPLATE_MIRROR");
        if (mirror.endsWith('/'))
            mirror.chop(1);
        m_address->setText(mirror.isEmpty() ? QString::fromStdString(source.address)
                                            : mirror + '/' + m_name);
        m_address->setReadOnly(true);
        m_address->setCursorPosition(0);
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
        m_again = buttons->addButton("&Try Again", QDialogButtonBox::ActionRole);
        m_choose = buttons->addButton("Choose the &File…", QDialogButtonBox::ActionRole);

        auto* column = columnIn(*this, 520);
        column->setSizeConstraint(QLayout::SetFixedSize);
        for (QWidget* part : QList<QWidget*>{m_headline, m_text, m_address, m_progress, buttons})
            column->addWidget(part);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        connect(m_again, &QPushButton::clicked, this, &DownloadDialog::start);
        connect(m_choose, &QPushButton::clicked, this, [this] { take(askForTemplate(*this, {})); });
        start();
    }

    ~DownloadDialog() override {
        for (QNetworkReply* reply : m_network.findChildren<QNetworkReply*>())
            reply->disconnect(this);
    }

    QString path;

protected:
    void dragEnterEvent(QDragEnterEvent* event) override {
        event->setDropAction(Qt::CopyAction);
        event->setAccepted(droppedFiles(*event->mimeData()).size() == 1);
    }

    void dropEvent(QDropEvent* event) override { take(droppedFiles(*event->mimeData()).value(0)); }

private:
    void present(bool isBusy, const QString& headline, const QString& text) {
        setObjectName(isBusy ? "progress" : "download");
        m_headline->setText(headline);
        m_text->setText(text);
        m_progress->setVisible(isBusy);
        m_again->setVisible(!isBusy);
        m_choose->setVisible(!isBusy);
    }

    void fail(const QString& headline, std::string_view cause) {
        present(false, headline,
                shown(cause) + "\n\nGet " + m_name +
                    " from the address below, on any machine, and drop it on this window.");
    }

    void start() {
        present(true, "Downloading " + m_name, "It is kept for all levels of this game.");
        m_progress->setRange(0, 0);
        QNetworkRequest request(m_address->text());
        request.setTransferTimeout(patienceInMs);
        QNetworkReply* reply = m_network.get(request);
        connect(reply, &QNetworkReply::downloadProgress, this,
                [this, reply](qint64 got, qint64 all) {
                    if (std::max(got, all) > largestTemplate)
                        return reply->abort();
                    m_progress->setMaximum(static_cast<int>(std::max<qint64>(all, 0)));
                    m_progress->setValue(static_cast<int>(got));
                });
        connect(reply, &QNetworkReply::finished, this, [this, reply] { finish(*reply); });
    }

    void finish(QNetworkReply& reply) {
        reply.deleteLater();
        const QString headline = m_name + " could not be downloaded";
        if (reply.error() == QNetworkReply::OperationCanceledError)
            return fail(headline, "The server stopped answering, or sent far too much.");
        if (reply.error() != QNetworkReply::NoError)
            return fail(headline, cannot("get the file", reply.errorString()));
        const QByteArray bytes = reply.readAll();
        if (QCryptographicHash::hash(bytes, QCryptographicHash::Sha256).toHex().toStdString() !=
            m_source.sha256)
            return fail(headline, "What came is not the expected file: its SHA-256 differs.");
        try {
            keep(m_name, bytes.toStdString());
        } catch (const Error& error) {
            fail(m_name + " could not be saved", error.what());
        }
    }

    /// Any template will do here, since the user may have a newer one.
    void take(const QString& file) {
        if (file.isEmpty())
            return;
        try {
            (void)Template::load(file.toStdString());
            keep(QFileInfo(file).completeBaseName() + ".json", readFile(file.toStdString()).view);
        } catch (const Error& error) {
            fail(shown(fileNameOf(file.toStdString())) + " cannot be used", error.what());
        }
    }

    /// Never over another template, which may be the user's own work.
    void keep(const QString& name, std::string_view bytes) {
        m_folder.mkpath(".");
        std::string target = m_folder.filePath(name).toStdString();
        for (int number = 2; FileStamp::of(target).exists() && readFile(target).view != bytes;
             ++number)
            target = concat(m_folder.filePath(name.chopped(5)).toStdString(), '-', number, ".json");
        replaceFile(target, bytes);
        path = QString::fromStdString(target);
        accept();
    }

    const TemplateSource& m_source;
    QString m_name;
    QDir m_folder;
    QLabel* m_headline = headlineLabel({});
    QLabel* m_text = plainLabel({});
    QLineEdit* m_address = new QLineEdit;
    QProgressBar* m_progress = new QProgressBar;
    QPushButton* m_again = nullptr;
    QPushButton* m_choose = nullptr;
    QNetworkAccessManager m_network;
};

} // namespace

QString downloadTemplate(QWidget& window, const TemplateSource& source, const QString& folder) {
    DownloadDialog dialog(window, source, folder);
    return dialog.exec() == QDialog::Accepted ? dialog.path : QString();
}

} // namespace setpiece
