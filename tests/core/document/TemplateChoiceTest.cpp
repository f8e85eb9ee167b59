#include "core/document/Reloading.h"
#include "core/formats/GameMedium.h"
#include "core/formats/gedit/GeditFormat.h"
#include "core/types/Template.h"
#include "tests/support/DocumentSupport.h"

using namespace setpiece;
using namespace setpiece::test;

namespace {

std::string readWith(const Document& document, LayerId layer = 0) {
    return GameMedium::of(document.level().layer(layer))->describeOptions();
}

void retype(Document& document, const std::shared_ptr<const Template>& types) {
    const Retyping retyping(document, types);
    change(document, [&](Transaction& edit) { retyping.apply(edit); });
    retyping.record(document);
}

} // namespace

class TemplateChoiceTest : public QObject {
    Q_OBJECT

    const QTemporaryDir m_templates;
    const QTemporaryDir m_folder;

    std::string gameFile(const char* name, std::string_view objects, StructLayout layout) {
        return writeFile(
            m_folder, name,
            GeditFormat().write(levelWith(objects), 0, {withWorkshop().types, layout}, {}).bytes);
    }

private slots:
    void initTestCase() {
        QByteArray text = QByteArray::fromStdString(bytesOf(fixture("templates/workshop.json")));
        writeFile(m_templates, "right.json", text.toStdString());
        writeFile(m_templates, "older.json",
                  text.replace("\"float64\"", "\"string\"").toStdString());
        writeFile(m_templates, "broken.json", "{gedit_v3");
    }
    void init() { qputenv("SETPIECE_TEMPLATES", m_templates.path().toUtf8()); }

    void eachFileTellsItsTemplateAndLayout() {
        const std::string drill = R"({"type": "Drill", "parameters": {"power": 1.1, "bit": 7}})";
        const Document document =
            opened({gameFile("pc.gedit", drill, StructLayout::Pc),
                    gameFile("packed.gedit", drill + ',' + drill, StructLayout::Packed),
                    gameFile("either.gedit", R"({"type": "Fan"})", StructLayout::Packed)});
        QCOMPARE(readWith(document, 0), "right.json, PC layout");
        QCOMPARE(readWith(document, 1), "right.json, packed layout");
        QCOMPARE(readWith(document, 2), "right.json, packed layout");
        for (const ObjectId id : {0, 1})
            VERIFY_CONTAINS(document.level().record(id).item.body, "\"bit\": 7");
    }

    void whatIsInsistedOnIsUsedAndWhatFitsBetterIsNamed() {
        const LayerPlaces places = LayerPlaces::of({{fixture("gedit/workshop.gedit")}});
        const auto older = Template::load(m_templates.filePath("older.json").toStdString());
        for (const Preferences& wrong :
             {Preferences{older, true}, Preferences{.layout = StructLayout::Packed}}) {
            Document document;
            VERIFY_CONTAINS(document.open(places, wrong).warnings.at(0).what(),
                            "but right.json in the pc layout fits 4.");
            VERIFY_CONTAINS(document.level().record(3).item.body, "geditBytes");
        }
        QCOMPARE(readWith(opened({fixture("gedit/workshop.gedit")}, {older})),
                 "right.json, PC layout");
    }

    void theFormatIsToldByContent() {
        for (const char* file : {"gedit/workshop.gedit", "setxml/meadow.set.xml"}) {
            const Document document =
                opened({writeFile(m_folder, "misnamed.hson", bytesOf(fixture(file)))});
            QVERIFY(hasExtension(file, document.level().layer(0).medium->extension()));
        }
        VERIFY_CONTAINS(errorOf([] { opened({fixture("setxml/rail.path.xml")}); }),
                        "do not read it as a layer");
    }

    void aTemplateThatComesLaterNamesTheParametersAndKeepsTheEdits() {
        qunsetenv("SETPIECE_TEMPLATES");
        const std::string original = bytesOf(fixture("gedit/workshop.gedit"));
        const std::string path = writeFile(m_folder, "late.gedit", original);
        Document document = opened({path});
        QCOMPARE(readWith(document), "no template");
        change(document, 3, "isExcluded", "true");
        retype(document, withWorkshop().types);
        VERIFY_CONTAINS(document.level().record(3).item.body, "\"bit\": 8");
        QVERIFY(document.level().isExcluded(3) && document.isModified());
        retype(document, nullptr);
        VERIFY_CONTAINS(document.level().record(3).item.body, "geditBytes");
        change(document, 3, "isExcluded", "false");
        QCOMPARE(saveAll(document), "");
        QVERIFY(bytesOf(path) == original);
        retype(document, withWorkshop().types);
        QVERIFY(!document.isModified());
    }

    void theRealLevelFindsItsTemplateAmongAllGames() {
        REQUIRE_CORPUS();
        qputenv("SETPIECE_TEMPLATES", corpus("templates").c_str());
        const Document document = opened({corpus("gedit/w1b01")});
        for (const LayerId layer : document.level().openLayers())
            QCOMPARE(readWith(document, layer), "frontiers.json, PC layout");
    }
};

QTEST_GUILESS_MAIN(TemplateChoiceTest)
#include "TemplateChoiceTest.moc"
