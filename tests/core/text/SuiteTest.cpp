#include "tests/support/TestSupport.h"

#include <QJsonArray>
#include <QJsonDocument>

using namespace setpiece;
using namespace setpiece::test;

namespace {

/// Qt's parser is the independent reader. The brackets let it take a bare scalar.
QJsonDocument readWithQt(const std::string& json) {
    return QJsonDocument::fromJson(QByteArray::fromStdString(concat('[', json, ']')));
}

void verifyReadsAs(const std::string& path, const std::string& expectedJson) {
    const Value value = parseFile(path).toValue();
    QVERIFY2(!readWithQt(expectedJson).isNull(), path.c_str());
    QVERIFY2(readWithQt(writeDocument(value)) == readWithQt(expectedJson), path.c_str());
    QCOMPARE(parseValue(writeDocument(value, TextStyle::hjson())), value);
}

} // namespace

class SuiteTest : public QObject {
    Q_OBJECT
private slots:
    void officialHjsonCases() {
        REQUIRE_CORPUS();
        const QStringList names =
            QString::fromStdString(bytesOf(corpus("hjson-suite/testlist.txt")))
                .split('\n', Qt::SkipEmptyParts);
        QVERIFY(names.size() > 80);
        for (const QString& name : names) {
            const std::string path = corpus("hjson-suite/" + name.toStdString());
            if (name.startsWith("fail"))
                QVERIFY2(!errorOf([&] { parseFile(path); }).empty(), path.c_str());
            else
                verifyReadsAs(path, bytesOf(path.substr(0, path.rfind("_test.")) + "_result.json"));
        }
    }

    void jsonThatMustBeAccepted() {
        REQUIRE_CORPUS();
        int count = 0;
        for (const std::string& path : filesIn(corpus("json-suite"))) {
            if (!hasExtension(path, ".json"))
                continue;
            verifyReadsAs(path, bytesOf(path));
            QVERIFY2(!parseFile(path).hjson.what, path.c_str());
            ++count;
        }
        QCOMPARE(count, 95);
    }

    void realLayersKeepTheirBytes() {
        REQUIRE_CORPUS();
        std::size_t objects = 0;
        for (const std::string& path : filesIn(corpus("levels/w1r03"))) {
            const LayerFile file = LayerFile::read(readFile(path));
            QVERIFY2(file.bytes() == bytesOf(path), path.c_str());
            objects += file.records.size();
        }
        QCOMPARE(objects, 10293U);
    }
};

QTEST_GUILESS_MAIN(SuiteTest)
#include "SuiteTest.moc"
