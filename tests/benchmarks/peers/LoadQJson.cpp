#include <QFile>
#include <QJsonDocument>

/// Reads a file and builds its DOM. Like `hson`, it leaves without freeing.
int main(int argc, char** argv) {
    if (argc != 2)
        return 2;
    QFile file(QFile::decodeName(argv[1]));
    if (!file.open(QFile::ReadOnly))
        return 1;
    const QJsonDocument document = QJsonDocument::fromJson(file.readAll());
    std::_Exit(document.isNull() ? 1 : 0);
}
