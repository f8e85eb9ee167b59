#include "core/document/Companion.h"

#include "core/document/Originals.h"
#include "core/edit/Copying.h"
#include "core/edit/Structure.h"
#include "tests/support/DocumentSupport.h"

using namespace setpiece;
using namespace setpiece::test;

class CompanionTest : public QObject {
    Q_OBJECT

    std::optional<QTemporaryDir> m_folder;
    std::string m_path;
    const std::string m_original = bytesOf(fixture("gedit/workshop.gedit"));

    [[nodiscard]] const QTemporaryDir& folder() const { return m_folder.value(); }

    void saveWithGaugeExcluded(const Preferences& preferences) {
        Document document = opened({m_path}, preferences);
        change(document, 0, "isExcluded", "true");
        QCOMPARE(saveAll(document), "");
    }

    [[nodiscard]] std::size_t objectsInGameFile() const {
        const QTemporaryDir elsewhere;
        return opened({writeFile(elsewhere, "a.gedit", bytesOf(m_path))}).level().objectCount();
    }

private slots:
    void init() { m_path = writeFile(m_folder.emplace(), "a.gedit", m_original); }

    void anExcludedObjectComesBackWhole() {
        for (const bool hadTemplate : {false, true}) {
            saveWithGaugeExcluded(hadTemplate ? withWorkshop() : Preferences());
            QCOMPARE(namesIn(folder()), "a.gedit a.gedit.setpiece");
            QCOMPARE(objectsInGameFile(), 3U);
            Document document = opened({folder().path().toStdString()}, withWorkshop());
            QCOMPARE(document.level().layerCount(), 1U);
            QVERIFY(document.level().isExcluded(0) && !document.isModified());
            VERIFY_CONTAINS(document.level().record(3).item.body, "\"bit\": 8");
            VERIFY_CONTAINS(document.level().record(0).item.body, "\"lit\": true");
            change(document, 0, "isExcluded", "false");
            QCOMPARE(saveAll(document), "");
            QVERIFY(bytesOf(m_path) == m_original);
            QCOMPARE(namesIn(folder()), "a.gedit");
        }
    }

    void itCanBeSavedWithoutTheTemplateThatItWasWrittenWith() {
        saveWithGaugeExcluded(withWorkshop());
        Document document = opened({m_path});
        change(document, 3, "position/0", "7");
        QCOMPARE(saveAll(document), "");
        document = opened({m_path}, withWorkshop());
        change(document, 3, "position/0", "0");
        change(document, 0, "isExcluded", "false");
        QCOMPARE(saveAll(document), "");
        QVERIFY(bytesOf(m_path) == m_original);
    }

    void hidingWritesOnlyTheCompanion() {
        const FileStamp untouched = FileStamp::of(m_path);
        Document document = opened({m_path});
        change(document, 3, "isEditorVisible", "false");
        QCOMPARE(saveAll(document), "");
        QVERIFY(FileStamp::of(m_path) == untouched);
        QVERIFY(!opened({m_path}).level().isVisible(3));
        QCOMPARE(document.disk(0), Document::Disk::Same);
        QFile::remove(folder().filePath("a.gedit.setpiece"));
        QCOMPARE(document.disk(0), Document::Disk::Changed);
    }

    void anotherProgramsFileWinsAndTheExcludedStay() {
        saveWithGaugeExcluded(withWorkshop());
        const QTemporaryDir elsewhere;
        const std::string theirs = writeFile(elsewhere, "a.gedit", bytesOf(m_path));
        Document other = opened({theirs});
        change(other, 2, "position/1", "55");
        QCOMPARE(saveAll(other), "");
        replaceFile(m_path, bytesOf(theirs));

        Document document;
        const Document::Opening opening =
            document.open(LayerPlaces::of({{m_path}}), withWorkshop());
        VERIFY_CONTAINS(opening.warnings.at(0).what(), "Another program has changed it");
        const Level& level = document.level();
        QCOMPARE(level.position(named(level, "Drill")).y, 55.0);
        QVERIFY(level.isExcluded(named(level, "計器")));
        QCOMPARE(level.objectCount(), 4U);
    }

    void aKillBetweenTheTwoFilesLeavesTheOldLayer() {
        saveWithGaugeExcluded({});
        const Place place = Place::of(m_path);
        Companion companion(place);
        companion.add(place, Fingerprint(SharedText::of("never written")), {}, "{objects: []}");
        companion.save();
        QCOMPARE(opened({m_path}).level().objectCount(), 4U);
    }

    void itSurvivesNewLineEndsAndANewName() {
        saveWithGaugeExcluded({});
        writeFile(folder(), "b.gedit", bytesOf(m_path));
        writeFile(folder(), "b.gedit.setpiece",
                  QByteArray::fromStdString(bytesOf(m_path + ".setpiece"))
                      .replace("\n", "\r\n")
                      .toStdString());
        QVERIFY(opened({folder().filePath("b.gedit").toStdString()}).level().isExcluded(0));
    }

    void oneThatCannotBeReadIsNeverWrittenOver() {
        const std::string later = "{\"setpieceCompanion\": 2}\n";
        const std::string path = writeFile(folder(), "a.gedit.setpiece", later);
        Document document;
        VERIFY_CONTAINS(document.open(LayerPlaces::of({{m_path}}), {}).warnings.at(0).what(),
                        "later version");
        change(document, 0, "isExcluded", "true");
        VERIFY_CONTAINS(saveAll(document), "later version");
        QVERIFY(bytesOf(m_path) == m_original);
        QCOMPARE(bytesOf(path), later);
        VERIFY_CONTAINS(errorOf([&] { opened({path}); }), "companion of a game file");
    }

    void aChildInAnotherLayerFollowsItsParent() {
        const std::string other = writeFile(folder(), "b.gedit", m_original);
        Document document = opened({m_path, other});
        change(document, [](Transaction& edit) { deleteObjects(edit, {0, 2, 7}); });
        change(document, [](Transaction& edit) { reparent(edit, {4}, 3); });
        QCOMPARE(saveAll(document), "");
        change(document, 3, "position/0", "100");
        QCOMPARE(saveAll(document), "");
        const QTemporaryDir elsewhere;
        const Document game = opened({writeFile(elsewhere, "b.gedit", bytesOf(other))});
        QCOMPARE(game.level().position(named(game.level(), "計器")).x, 101.5);
    }

    void theFirstOriginalIsKeptWithinALimit() {
        const QTemporaryDir data;
        const Originals originals(data.path().toStdString(), 2 * std::ssize(m_original));
        Document document = opened({m_path});
        for (const char* path : {"position/0", "isExcluded"}) {
            change(document, 0, path, path[0] == 'p' ? "9" : "true");
            save(document, pendingSaves(document), std::bind_front(&Originals::keep, originals));
        }
        originals.restore(Place::of(m_path));
        QVERIFY(bytesOf(m_path) == m_original);
        QCOMPARE(namesIn(folder()), "a.gedit");
        for (const char* name : {"b", "c", "d"})
            originals.keep(Place::of(m_path + name), SharedText::of(m_original));
        QCOMPARE(QDir(data.path()).entryList(QDir::Files).size(), 2);
        QVERIFY(originals.has(Place::of(m_path + "d")));
    }
};

QTEST_GUILESS_MAIN(CompanionTest)
#include "CompanionTest.moc"
