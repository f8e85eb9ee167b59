#include "core/binary/Bina.h"
#include "core/compare/Matching.h"
#include "core/compare/Merge.h"
#include "core/edit/Copying.h"
#include "core/edit/Structure.h"
#include "core/formats/gedit/GeditFormat.h"
#include "core/formats/orc/OrcFile.h"
#include "core/formats/orc/OrcFormat.h"
#include "core/model/EffectiveValues.h"
#include "core/model/Units.h"
#include "tests/support/DocumentSupport.h"
#include "tests/support/EditSupport.h"

#include <QDir>

using namespace setpiece;
using namespace setpiece::test;

namespace {

FormatOptions island() {
    return {Template::load(fixture("templates/island.json"))};
}

Level levelFrom(const std::string& bytes, const FormatOptions& options) {
    return levelOf({OrcFormat().read(SharedText::of(bytes), options).text});
}

std::string valueAt(const Level& level, std::uint32_t number, std::string_view path) {
    const Value object = EffectiveValues(level).value(level.find(uuidOf(number)));
    const Value* value = object.at(splitPath(path));
    std::string text = value ? contractIds(value->text()) : "absent";
    for (const Value& item : value ? value->children() : std::vector<Value>())
        text +=
            concat(idIn(item) ? std::to_string(numberIn(idIn(item).value_or(Uuid())).value_or(0))
                              : item.text(),
                   ' ');
    return text;
}

} // namespace

class OrcTest : public QObject {
    Q_OBJECT
private slots:
    void valuesLieWhereTheGameHasThem() {
        const std::vector<orc::StoredObject> objects =
            orc::readObjects(bytesOf(fixture("orc/island.orc")));
        QCOMPARE(objects.size(), 3U);
        const std::string block = objects[0].block.value_or(structs::Piece()).bytes;
        const ByteReader bouncer(block);
        QCOMPARE(bouncer.f32(0), 175.0F);
        QCOMPARE(bouncer.u16(4), 0x0101);
        QCOMPARE(bouncer.f32(0x18), 3.0F);
        QCOMPARE(bouncer.u8(0x20), 1);
        QVERIFY(!objects[1].block);
        QCOMPARE(objects[1].checksum, 0U);
        QCOMPARE(objects[1].placements.size(), 3U);
        QCOMPARE(objects[2].parent, 1U);
        QCOMPARE(objects[2].block.value_or(structs::Piece()).pointers.size(), 2U);
    }

    void furtherPlacementsAreInstances() {
        const Level level = levelFrom(bytesOf(fixture("orc/island.orc")), island());
        QCOMPARE(level.objectCount(), 5U);
        QCOMPARE(level.source(3), 1U);
        VERIFY_NEAR(level.position(3), {120, 0, 0});
        QCOMPARE(level.parent(4), 0U);
        QCOMPARE(valueAt(level, 2, "orc/flags"), "16");
        QCOMPARE(valueAt(level, 2, "orc/spacing"), "12.5");
        QCOMPARE(valueAt(level, 3, "parameters/targets"), "1 2 ");
        QCOMPARE(Units::of(level).perMetre, 10.0);
        QCOMPARE(Units::of(levelWith("")).perMetre, 1.0);
    }

    void everyFileComesBackFromHson() {
        std::vector<std::pair<std::string, FormatOptions>> files{
            {fixture("orc/island.orc"), island()}};
        const QDir real(QString::fromStdString(corpus("games/lostworld")));
        for (const QFileInfo& file : hasCorpus() ? real.entryInfoList({"*.orc"}) : QFileInfoList())
            files.emplace_back(file.filePath().toStdString(),
                               FormatOptions{Template::load(corpus("templates/lostworld.json"))});
        for (const auto& [path, named] : files) {
            const std::string bytes = bytesOf(path);
            QCOMPARE(OrcFormat().read(SharedText::of(bytes), named).unread, 0U);
            for (const FormatOptions& options : {named, FormatOptions()}) {
                const Exported again = OrcFormat().write(levelFrom(bytes, options), 0, options, {});
                QVERIFY2(again.bytes == bytes && again.isWhole, path.c_str());
            }
        }
    }

    void realFilesHaveTheirKnownValues() {
        REQUIRE_CORPUS();
        const FormatOptions options{Template::load(corpus("templates/lostworld.json"))};
        const auto read = [&](std::string_view name) {
            return levelFrom(bytesOf(corpus(concat("games/lostworld/", name, ".orc"))), options);
        };
        const Level yoshi = read("zdlc02_obj_00");
        QCOMPARE(yoshi.objectCount(), 236U);
        QCOMPARE(valueAt(yoshi, 69, "position"), "-2690.0 930.0 0.0 ");
        QCOMPARE(valueAt(yoshi, 69, "parameters/TargetList"), "64 ");
        QCOMPARE(valueAt(yoshi, 69, "parameters/EventList2"), "");
        QCOMPARE(valueAt(yoshi, 96, "orc/flags"), "16");
        QCOMPARE(yoshi.position(yoshi.find(uuidOf(96)) + 2).x, 1560.0);
        QCOMPARE(valueAt(yoshi, 53, "parameters/OutOfControl"), "0.125");
        QCOMPARE(yoshi.parent(yoshi.find(uuidOf(105))), yoshi.find(uuidOf(97)));
        QVERIFY(std::abs(yoshi.position(yoshi.find(uuidOf(105))).y - 95.0001) < 1e-3);
        QCOMPARE(valueAt(read("zdlc02_obj_02"), 8001, "parameters/name"), "zdlc02_gism_plantA");
        QCOMPARE(valueAt(read("zdlc03_obj_01"), 4003, "parameters/bgmAisac"), "switch_reverb");
        structs::Blocks blocks(structs::Abi::Narrow);
        QCOMPARE(orc::checksumOf(*options.types->find("Spring"), blocks), 0x11CA5C25U);
        QCOMPARE(orc::checksumOf(*options.types->find("DashPanel"), blocks), 0x957118CAU);
    }

    void aNewObjectGetsANumberAndItsTypesChecksum() {
        for (const Preferences& preferences :
             {Preferences{island().types}, Preferences{nullptr, true}}) {
            const QTemporaryDir folder;
            const std::string path = writeFile(folder, "a.orc", bytesOf(fixture("orc/island.orc")));
            Document document = opened({path}, preferences);
            const Value model = document.level().record(0).parse().toValue();
            change(document, [&](Transaction& edit) {
                createObject(edit, 0, "Bouncer", {}, *model.find("parameters"));
                duplicate(edit, {1}, CopyKind::Instance);
            });
            QCOMPARE(saveAll(document), "");
            QCOMPARE(namesIn(folder), "a.orc");
            const std::vector<orc::StoredObject> objects = orc::readObjects(bytesOf(path));
            QCOMPARE(objects.size(), 4U);
            QCOMPARE(objects[1].placements.size(), 4U);
            QVERIFY(objects[3].number >= 20'000 && objects[3].checksum != 0);
            QCOMPARE(objects[3].checksum, objects[0].checksum);
        }
    }

    void aCompanionFollowsAnotherTemplateThoughCopiesAreGathered() {
        const QTemporaryDir folder;
        const std::string path = writeFile(folder, "a.orc", bytesOf(fixture("orc/island.orc")));
        Document document = opened({path}, {nullptr, true});
        change(document, [](Transaction& edit) { duplicate(edit, {0}, CopyKind::Instance); });
        change(document, 0, "isEditorVisible", "false");
        QCOMPARE(saveAll(document), "");
        const Document read = opened({path}, {island().types});
        QVERIFY(!read.level().isVisible(0));
        QCOMPARE(valueAt(read.level(), 3, "parameters/sound"), "click");
    }

    void copiesKeepTheirPartnersWhenAnEarlierOneGoes() {
        const std::string bytes = bytesOf(fixture("orc/island.orc"));
        std::vector<orc::StoredObject> objects = orc::readObjects(bytes);
        objects[1].placements.erase(objects[1].placements.begin() + 1);
        const Matching matching(levelFrom(bytes, {}),
                                levelFrom(orc::writeObjects(objects, {}), {}));
        QCOMPARE(matching.ofBefore.partners[2], noObject);
        QCOMPARE(matching.ofBefore.partners[3], 2U);
    }

    void aNumberThatTwoModsGaveIsChangedToOneThatFits() {
        const std::vector<orc::StoredObject> original =
            orc::readObjects(bytesOf(fixture("orc/island.orc")));
        const auto withCopyOf = [&](std::size_t row) {
            std::vector<orc::StoredObject> objects = original;
            objects.push_back(original[row]);
            objects.back().number = 900;
            objects.back().placements.resize(1);
            return levelFrom(orc::writeObjects(objects, {}), {});
        };
        const Level base = levelFrom(orc::writeObjects(original, {}), {});
        Level ours = withCopyOf(0);
        Transaction edit(ours);
        QVERIFY(merge(edit, base, withCopyOf(1), {}).conflicts.empty());
        edit.commit();
        QCOMPARE(ours.objectCount(), base.objectCount() + 2);
        const Exported written = OrcFormat().write(ours, 0, {}, {});
        QVERIFY(written.isWhole && !written.failed());
        QCOMPARE(orc::readObjects(written.bytes).size(), original.size() + 2);
    }

    void oddValuesAreKeptWithAWarning() {
        std::vector<orc::StoredObject> objects =
            orc::readObjects(bytesOf(fixture("orc/island.orc")));
        objects[0].placements[0][4] = objects[0].placements[0][10] = 0x7FC00001;
        objects[2].number = 1;
        objects[2].reserved[7] = 'x';
        std::string block = objects[0].block.value_or(structs::Piece()).bytes;
        block[9] = 1;
        objects[0].block = {block};
        const std::string bytes = orc::writeObjects(objects, {});
        const Imported read = OrcFormat().read(SharedText::of(bytes), island());
        QCOMPARE(read.unread, 0U);
        QCOMPARE(read.oddities.size(), 2U);
        VERIFY_CONTAINS(read.oddities[0].cause, "NaN");
        QCOMPARE(read.oddities[1].row, 4U);
        QVERIFY(OrcFormat().write(levelOf({read.text}), 0, island(), {}).bytes == bytes);
    }

    void carriedBytesGoIntoNoOtherGamesFile() {
        const Level level = levelFrom(bytesOf(fixture("orc/island.orc")), {});
        VERIFY_CONTAINS(GeditFormat().write(level, 0, {}, {}).notices.at(0).message,
                        "another game");
        const SharedText gedit = SharedText::of(bytesOf(fixture("gedit/workshop.gedit")));
        QVERIFY(
            OrcFormat().write(levelOf({GeditFormat().read(gedit, {}).text}), 0, {}, {}).failed());
    }

    void otherGamesAndDamageAreRefusedByName() {
        const QTemporaryDir folder;
        const auto refusal = [&](std::string_view name, const std::string& bytes) {
            return errorOf([&] { opened({writeFile(folder, name, bytes)}); });
        };
        const std::string sound = bytesOf(fixture("orc/island.orc"));
        for (const char* signature : {"SOBJ", "JBOS"})
            VERIFY_CONTAINS(
                refusal(
                    "c.set",
                    std::string(0x80, '\0').replace(0x16, 6, "1BBINA").replace(0x20, 4, signature)),
                "Sonic Colors");
        VERIFY_CONTAINS(
            refusal("u.orc", std::string(sound).replace(7, 1, "B").replace(0x40, 4, "SOBJ")),
            "Wii U");
        VERIFY_CONTAINS(refusal("o.orc", std::string(sound).replace(0x40, 4, "PATH")),
                        "other than placed objects");
        for (std::size_t size = 0; size < sound.size(); size += 7)
            VERIFY_CONTAINS(refusal("cut.orc", sound.substr(0, size)), "cut.orc");
    }
};

QTEST_GUILESS_MAIN(OrcTest)
#include "OrcTest.moc"
