#include "core/types/Looks.h"
#include "tests/support/TestSupport.h"

using namespace setpiece;
using namespace setpiece::test;

namespace {

void add(Looks& looks, std::string_view members) {
    blamingFile("mine", [&] { looks.add(parse(SharedText::of(concat("version: 1\n", members)))); });
}

} // namespace

class LooksTest : public QObject {
    Q_OBJECT
private slots:
    void aGameWithOtherUnitsHasItsOwnLooksAndSizes() {
        Looks looks;
        const Look inMetres = looks.of("Spring");
        QVERIFY(looks.of("ring").shape != looks.of("Ring").shape);
        looks.suit({"orc", 10});
        QVERIFY(looks.of("Spring").size == inMetres.size * 10.0);
        QCOMPARE(looks.of("Spring").launch.find("speed")->text(), "FirstSpeed");
        QVERIFY(!looks.hasSameEntries(Looks()));
        QVERIFY(looks.railTypes().empty());
        looks.suit({"set06", 100});
        QCOMPARE(looks.of("ring").shape, looks.of("Ring").shape);
        QVERIFY(looks.of("ring").size == Vec3(100));
        looks.suit({});
        QCOMPARE(looks.of("Spring").launch, inMetres.launch);
    }

    void anUnknownTypeIsABlockWithAColourOfItsOwn() {
        const Looks looks;
        QCOMPARE(looks.of("Teapot").shape, looks.of("").shape);
        QVERIFY(looks.of("Teapot").shape != looks.of("Ring").shape);
        QVERIFY(looks.of("Teapot").colour != looks.of("Kettle").colour);
    }

    void patternsMatchAtEitherEnd() {
        Looks looks;
        add(looks, "looks: [{types: ['Tea*', '*Jug', '*Cup*', 'Pot'], size: [1, 2, 3]}]");
        for (const char* type : {"Tea", "Teapot", "MilkJug", "EggCups", "Pot"})
            QVERIFY2(looks.of(type).size == Vec3(1, 2, 3), type);
        for (const char* type : {"IcedTea", "Jugs", "Pots", "pot"})
            QVERIFY2(looks.of(type).size == Vec3(1), type);
    }

    void laterEntriesWinKeyByKey() {
        Looks looks;
        const Look before = looks.of("Spring");
        add(looks, "looks: [{types: ['Spring'], colour: '#010203', launch: {gravity: 9}}]");
        const Look& after = looks.of("Spring");
        QCOMPARE(after.colour, (Colour{1, 2, 3, 255}));
        QCOMPARE(after.shape, before.shape);
        Value launch = before.launch;
        launch.add("gravity", Value::integer(9));
        QCOMPARE(after.launch, launch);
    }

    void everyFormFillsItsSizeAndFacesOutwards() {
        for (const char* form : {"box", "prism", "cylinder", "cone", "sphere"}) {
            Looks looks;
            add(looks, concat("shapes: {hoop: [{form: '", form,
                              "', size: [2, 4, 6], at: [0, 2, 0], sides: 16}]}"));
            const Mesh& mesh = looks.shapes()[looks.of("Ring").shape];
            VERIFY_NEAR(mesh.bounds.low, {-1, 0, -3});
            VERIFY_NEAR(mesh.bounds.high, {1, 4, 3});
            for (const Mesh::Vertex& vertex : mesh.vertices)
                QVERIFY2(glm::dot(vertex.normal, vertex.position - glm::vec3(0, 1, 0)) > 0, form);
        }
    }

    void aFaultyFileSaysWhereAndChangesNothing() {
        Looks looks;
        const std::vector<std::pair<const char*, const char*>> faults{
            {"{shape: 'block'}", "needs \"types\""},
            {"{types: ['A'], shape: 'teapot'}", "no shape named"},
            {"{types: ['A'], colour: 'red'}", "#rrggbb"},
            {"{types: ['A'], size: [1, 2]}", "list of three"}};
        for (const auto& fault : faults) {
            const std::string error = errorOf([&] {
                add(looks, concat("looks: [{types: ['Ring'], size: 9},\n", fault.first, "]"));
            });
            VERIFY_CONTAINS(error, "mine:3:");
            VERIFY_CONTAINS(error, fault.second);
            QCOMPARE(looks.of("Ring").size, Vec3(1));
        }
        VERIFY_CONTAINS(errorOf([&] { add(looks, "shapes: {a: []}"); }), "one or more parts");
        VERIFY_CONTAINS(errorOf([&] { add(looks, "shapes: {a: [{form: 'blob'}]}"); }), "form must");
        VERIFY_CONTAINS(errorOf([&] { add(looks, "version: 2"); }), "version: 1");
    }

    void aFolderGivesLooksAndMeshesAndReportsTheRest() {
        const QTemporaryDir folder;
        writeFile(folder, "SuperRing.obj", "v 0 0 0\nv 7 0 0\nv 0 1 0\nf 1 2 3\n");
        writeFile(folder, "Spring.obj", "");
        writeFile(folder, "broken.hjson", "{");
        writeFile(folder, "mine.hjson", "version: 1\nlooks: [{types: ['Ring'], size: 5}]");
        writeFile(folder, "notes.txt", "Not for the editor.");
        Looks looks;
        const std::size_t coil = looks.of("Spring").shape;
        std::string errors;
        for (const Error& error : looks.addFolder(folder.path().toStdString()))
            errors += error.report();
        VERIFY_CONTAINS(errors, "Spring.obj");
        VERIFY_CONTAINS(errors, "broken.hjson:1:");
        QVERIFY(errors.find("notes") == std::string::npos);
        VERIFY_NEAR(looks.shapes()[looks.of("SuperRing").shape].bounds.high, {7, 1, 0});
        QCOMPARE(looks.of("SuperRing").size, Vec3(1));
        QCOMPARE(looks.of("Ring").size, Vec3(5));
        QCOMPARE(looks.of("Spring").shape, coil);
        QVERIFY(looks.addFolder(folder.filePath("missing").toStdString()).empty());
    }
};

QTEST_GUILESS_MAIN(LooksTest)
#include "LooksTest.moc"
