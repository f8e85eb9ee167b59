#include "ui/files/mods/TemplateDownload.h"
#include "tests/ui/files/Desk.h"

#include <QCryptographicHash>
#include <QDropEvent>
#include <QMimeData>
#include <QNetworkProxy>
#include <QProgressBar>
#include <QTcpServer>
#include <QTcpSocket>

using namespace setpiece;
using namespace setpiece::test;

namespace {

/// Answers every request on loopback with `body`, of which it may hold back the end.
struct Server : QTcpServer {
    QByteArray body = QByteArray::fromStdString(bytesOf(fixture("templates/workshop.json")));
    QByteArray status = "200 OK";
    qsizetype heldBack = 0;
    TemplateSource source;

    Server() {
        QNetworkProxy::setApplicationProxy(QNetworkProxy::NoProxy);
        listen(QHostAddress::LocalHost);
        source = {"game.json", concat("http://127.0.0.1:", serverPort(), "/game.json"),
                  QCryptographicHash::hash(body, QCryptographicHash::Sha256).toHex().toStdString()};
        connect(this, &QTcpServer::newConnection, this, [this] {
            QTcpSocket* socket = nextPendingConnection();
            connect(socket, &QTcpSocket::readyRead, this, [this, socket] {
                socket->readAll();
                socket->write("HTTP/1.1 " + status +
                              "\r\nContent-Length: " + QByteArray::number(body.size()) +
                              "\r\n\r\n" + body.chopped(heldBack));
            });
        });
    }
};

void drop(QDialog& dialog, const QString& path) {
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(path)});
    QDragEnterEvent enter({9, 9}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(&dialog, &enter);
    QDropEvent event({9, 9}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(&dialog, &event);
}

} // namespace

class TemplateDownloadTest : public QObject {
    Q_OBJECT
private slots:
    void theRightFileIsKeptBesideTheUsersOwn() {
        Desk desk;
        const Server server;
        desk.write("templates/game.json", "mine");
        QCOMPARE(downloadTemplate(desk.window, server.source, desk.path("templates")),
                 desk.path("templates/game-2.json"));
        QCOMPARE(desk.bytes("templates/game-2.json"), server.body.toStdString());
        QCOMPARE(desk.bytes("templates/game.json"), "mine");
    }

    void anotherFileIsNotKept() {
        Desk desk;
        Server server;
        server.body += ' ';
        desk.user.will([&](QDialog& dialog) {
            server.status = "404 Not Found";
            click(dialog, "Try Again");
        });
        desk.user.willClick("Cancel");
        QCOMPARE(downloadTemplate(desk.window, server.source, desk.path("templates")), "");
        VERIFY_CONTAINS(desk.user.read, "SHA-256 differs");
        VERIFY_CONTAINS(desk.user.read, "Not Found");
        QVERIFY(!QFile::exists(desk.path("templates")));
    }

    void itShowsProgressAndCanBeCancelled() {
        Desk desk;
        Server server;
        server.body = QByteArray(400'000, ' ');
        server.heldBack = 100;
        QTimer glance;
        connect(&glance, &QTimer::timeout, this, [&] {
            auto* dialog = desk.window.findChild<QDialog*>("progress");
            if (dialog && dialog->findChild<QProgressBar*>()->value() > 0)
                click(*dialog, "Cancel");
        });
        glance.start(10);
        QTimer trickle;
        connect(&trickle, &QTimer::timeout, this, [&] {
            if (auto* socket = server.findChild<QTcpSocket*>(); socket && --server.heldBack > 0)
                socket->write(" ");
        });
        trickle.start(150);
        QCOMPARE(downloadTemplate(desk.window, server.source, desk.path("templates")), "");
        QVERIFY(!QFile::exists(desk.path("templates")));
    }

    void offlineItTakesTheFileByADrop() {
        Desk desk;
        Server server;
        // Holds on to its port, and hangs up on every caller.
        server.disconnect(&server);
        connect(&server, &QTcpServer::newConnection, this,
                [&] { server.nextPendingConnection()->abort(); });
        desk.user.will([&](QDialog& dialog) { drop(dialog, desk.write("page.json", "<html>")); });
        desk.user.will([&](QDialog& dialog) {
            drop(dialog, desk.copy("templates/workshop.json", "game.json"));
        });
        QCOMPARE(downloadTemplate(desk.window, server.source, desk.path("templates")),
                 desk.path("templates/game.json"));
        VERIFY_CONTAINS(desk.user.read, "Get game.json from the address below");
        VERIFY_CONTAINS(desk.user.read, "page.json cannot be used");
    }
};

QTEST_MAIN(TemplateDownloadTest)
#include "TemplateDownloadTest.moc"
