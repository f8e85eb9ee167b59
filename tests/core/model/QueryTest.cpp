#include "core/model/Query.h"
#include "tests/support/EditSupport.h"

using namespace setpiece;
using namespace setpiece::test;

class QueryTest : public QObject {
    Q_OBJECT
private slots:
    void aFormatsOwnNotesAreNotSearched() {
        const Level level = levelWith("{setXml: {speed: 1}},\n{parameters: {speed: 1}}");
        QCOMPARE(findObjects(level, "speed=1"), Objects{1});
    }

    void integersAreComparedExactly() {
        const Level level = levelWith(
            "{name: 'int', h: 123456792}, {name: 'float', h: 123456792.0}, "
            "{name: 'low', n: -9007199254740993}, {name: 'high', n: 18446744073709551614}");
        const auto found = [&](std::string_view query) {
            return labelsOf(level, findObjects(level, query));
        };
        QCOMPARE(found("h=123456789"), "float");
        QCOMPARE(found("h>123456789"), "int");
        QCOMPARE(found("h=123456792.0"), "int float");
        QCOMPARE(found("n<-9007199254740992"), "low");
        QCOMPARE(found("n=18446744073709551615"), "");
        QCOMPARE(found("n>18446744073709551613"), "high");
    }

    void anUnknownStateMatchesNothingAndCanBeExplained() {
        QCOMPARE(findObjects(levelWith("{isEditorVisible: false}"), "is:hiden"), Objects());
        VERIFY_CONTAINS(whyNotAQuery("ring -is:hiden"), "\"-is:hiden\" names no state.");
        QCOMPARE(whyNotAQuery("is:HID is: this:that"), "");
    }
};

QTEST_GUILESS_MAIN(QueryTest)
#include "QueryTest.moc"
