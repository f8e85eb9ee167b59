#include "core/binary/Bina.h"
#include "core/document/Companion.h"
#include "core/edit/Copying.h"
#include "core/edit/Placement.h"
#include "core/edit/Structure.h"
#include "core/edit/ValueEdits.h"
#include "core/formats/gedit/StoredObject.h"
#include "core/formats/structs/CarriedBytes.h"
#include "core/types/Template.h"
#include "tests/support/DocumentSupport.h"
#include "tests/support/EditSupport.h"
#include "tests/support/RandomText.h"

#include <QDirIterator>

using namespace setpiece;
using namespace setpiece::test;

namespace {

Preferences preferencesFor(const QString& path, bool withTemplate) {
    static std::map<std::string, std::shared_ptr<const Template>> loaded;
    const bool isOwn = path.contains("/fixtures/");
    std::string file =
        isOwn ? fixture("templates/workshop.json") : corpus("templates/frontiers.json");
    if (path.endsWith(".orc"))
        file = isOwn ? fixture("templates/island.json") : corpus("templates/lostworld.json");
    else if (path.contains("gedit-pairs") && !path.endsWith("frontiers.gedit"))
        file = corpus("gedit-pairs/synthetic.template.json");
    if (withTemplate && !loaded[file])
        loaded[file] = Template::load(file);
    return {withTemplate ? loaded[file] : nullptr, true};
}

void addRows(const std::string& folder, qint64 largest, const QStringList& patterns) {
    for (QDirIterator files(QString::fromStdString(folder), patterns, QDir::Files,
                            QDirIterator::Subdirectories);
         files.hasNext();) {
        const QFileInfo file = files.nextFileInfo();
        if (file.size() > largest)
            continue;
        const QByteArray name = file.filePath().mid(std::ssize(folder)).toUtf8();
        QTest::newRow(name) << file.filePath() << false;
        if (file.suffix() == "gedit" || file.suffix() == "orc")
            QTest::newRow(name + " with its template") << file.filePath() << true;
    }
}

void addRows(qint64 largest, const QStringList& patterns) {
    QTest::addColumn<QString>("path");
    QTest::addColumn<bool>("withTemplate");
    addRows(fixture(""), largest, patterns);
    if (hasCorpus())
        addRows(corpus(""), largest, patterns);
}

/// The world positions of the object and what is under it, and its own local one.
bool isWithinPositions(std::size_t offset, const Level& level, ObjectId moved,
                       std::span<const gedit::StoredObject> stored, std::uint64_t dataStart) {
    const auto isAt = [&](ObjectId id, std::uint64_t slot, std::uint64_t size) {
        return offset - (dataStart + stored[id].origin + slot) < size;
    };
    const bool isChild = !stored[moved].parentId.isNull();
    return isAt(moved, gedit::ObjectRecord::local, isChild ? 12 : 4) ||
           std::ranges::any_of(withDescendants(level, {moved}), [&](ObjectId id) {
               return isAt(id, gedit::ObjectRecord::world, isChild ? 12 : 4);
           });
}

bool isAlike(const Value& a, const Value& b) {
    // A link to an object that has been deleted is read back as plain bytes.
    if (a.key() == undecodedKey && a != b) {
        const auto plain = [](const Value& bytes) {
            const SyntaxTree tree = parse(SharedText::of(writeValue(bytes, {})));
            return gedit::pieceFrom(tree.root(), bytes.children().empty() ||
                                                         bytes.children()[0].text() != "32-bit"
                                                     ? gedit::Abi::Pc
                                                     : gedit::Abi::Narrow)
                .value_or(gedit::Piece());
        };
        return plain(a).matches(plain(b));
    }
    if (a.is(Kind::Number) && b.is(Kind::Number))
        return static_cast<float>(a.asDouble()) == static_cast<float>(b.asDouble());
    return a.isContainer() ? std::ranges::equal(a.children(), b.children(), isAlike) : a == b;
}

/// A .set.xml file keeps copies with their owner, so the order may differ.
void verifyAsShown(const Level& shown, const Level& read) {
    QCOMPARE(read.objectCount(), shown.objectCount());
    EffectiveValues shownValues(shown);
    EffectiveValues readValues(read);
    Objects unmatched = read.allObjects();
    for (const ObjectId id : shown.allObjects()) {
        // Such a file has no ids for them.
        const bool isCopy = !shown.layer(0).medium->holdsNames() && shown.record(id).id.low != 0;
        const auto isSame = [&](ObjectId other) {
            const auto parameters = [](Value object) {
                return object.find("parameters") ? std::move(*object.find("parameters")) : Value();
            };
            return shown.type(id) == read.type(other) && shown.name(id) == read.name(other) &&
                   shown.isExcluded(id) == read.isExcluded(other) &&
                   shown.isVisible(id) == read.isVisible(other) &&
                   (shown.parent(id) == noObject) == (read.parent(other) == noObject) &&
                   (shown.source(id) == noObject) == (read.source(other) == noObject) &&
                   (isCopy || shown.record(id).id == read.record(other).id) &&
                   isNear(transformPoint(shown.world(id), {1, 2, 3}),
                          transformPoint(read.world(other), {1, 2, 3}), 2e-3) &&
                   isAlike(parameters(shownValues.value(id)), parameters(readValues.value(other)));
        };
        const auto same = std::ranges::find_if(unmatched, isSame);
        QVERIFY2(same != unmatched.end(), std::string(shown.record(id).item.body).c_str());
        unmatched.erase(same);
    }
}

void editAParameter(Transaction& edit, ObjectId id, Dice& dice) {
    const Value object = EffectiveValues(edit.level()).value(id);
    const Value* parameters = object.find("parameters");
    if (!parameters || parameters->children().empty())
        return;
    const Value old = dice.pick(parameters->children());
    const bool isFloat = old.is(Kind::Number) && old.text().find('.') != std::string::npos;
    if (isFloat || old.is(Kind::Bool))
        setValue(edit, {{id}}, {"parameters", old.key()},
                 isFloat ? Value::number(0.1 * static_cast<double>(dice.below(999)))
                         : Value::boolean(!old.asBool()));
}

void editAtRandom(Transaction& edit, Dice& dice, bool mayNeedCompanion) {
    const Level& level = edit.level();
    const ObjectId id = dice.pick(level.allObjects());
    const double amount = 0.25 * static_cast<double>(dice.below(40));
    switch (dice.below(mayNeedCompanion ? 11 : 5)) {
    case 0:
        return transformObjects(edit, {id}, translation({amount, 1, -amount}));
    case 1:
        return placeObjects(edit, {id}, [&](ObjectId) {
            return level.world(id) * rotationMatrix(rotationAbout({0.6, 0.8, 0}, amount));
        });
    case 2:
        return editAParameter(edit, id, dice);
    case 3:
        return void(duplicate(edit, {id}));
    case 4:
        return deleteObjects(edit, {id});
    case 5:
        return setValue(edit, {{id}}, {"name"}, Value::string(concat("名前", dice.below(99))));
    case 6:
        return setFlag(edit, {id}, Property::IsExcluded, !level.isExcluded(id));
    case 7:
        return setFlag(edit, {id}, Property::IsEditorVisible, !level.isVisible(id));
    case 8:
        return void(duplicate(edit, {id}, CopyKind::Instance));
    case 9:
        return reparent(edit, {id}, dice.pick(level.allObjects()));
    default:
        return setValue(edit, {{id}}, {"scale"}, parseValue("[2, 2, 2]"));
    }
}

} // namespace

class InPlaceTest : public QObject {
    Q_OBJECT
private slots:
    void realFilesAreAmongThem() { REQUIRE_CORPUS(); }

    void movingOneObjectChangesOnlyThatValue_data() {
        addRows(maxFileSize, {"*.gedit", "*.set.xml", "*.orc", "*.set"});
    }
    void movingOneObjectChangesOnlyThatValue() {
        QFETCH(QString, path);
        QFETCH(bool, withTemplate);
        const QTemporaryDir folder;
        const std::string before = bytesOf(path.toStdString());
        const std::string copy = writeFile(folder, fileNameOf(path.toStdString()), before);
        Document document = opened({copy}, preferencesFor(path, withTemplate));
        const FileStamp untouched = FileStamp::of(copy);
        document.unsettle(0);
        QCOMPARE(saveAll(document), "");
        QVERIFY(FileStamp::of(copy) == untouched);
        const Level& level = document.level();
        if (level.objectCount() == 0)
            return;

        const ObjectId id = (level.idLimit() - 1) / 2;
        Step step = change(document, [&](Transaction& edit) {
            setValue(edit, {{id}}, {"position", "0"}, Value::number(4321.5));
        });
        QCOMPARE(saveAll(document), "");
        QCOMPARE(namesIn(folder), fileNameOf(copy));
        const std::string after = bytesOf(copy);
        if (path.endsWith(".gedit")) {
            QCOMPARE(after.size(), before.size());
            const std::vector<gedit::StoredObject> stored = gedit::readObjects(before);
            for (const std::size_t offset : differences(before, after))
                QVERIFY(isWithinPositions(offset, level, id, stored, BinaFile(before).start));
        } else if (!path.endsWith(".xml")) {
            QCOMPARE(after.size(), before.size());
            // One float, and for a child the world position too.
            const std::vector<std::size_t> changed = differences(before, after);
            const bool isAlone = level.parent(id) == noObject && level.object(id).children.empty();
            QVERIFY(!changed.empty());
            QVERIFY(isAlone ? changed.front() / 4 == changed.back() / 4 : changed.size() <= 16);
        } else {
            const std::size_t at = after.find("<x>4321.5</x>") + 3;
            QCOMPARE(after,
                     concat(before.substr(0, at), "4321.5", before.substr(before.find('<', at))));
        }
        QCOMPARE(opened({copy}).level().local(id).position.x, 4321.5);
        step.toggle(document.level());
        QCOMPARE(saveAll(document), "");
        QVERIFY(bytesOf(copy) == before);
    }

    void randomEditsReopenAsTheyWereShown_data() {
        // A .set file gives its objects other ids, so Set06Test does this for it.
        addRows(seedCount(1) > 1 ? maxFileSize : 40'000, {"*.gedit", "*.set.xml", "*.orc"});
    }
    void randomEditsReopenAsTheyWereShown() {
        QFETCH(QString, path);
        QFETCH(bool, withTemplate);
        const Preferences preferences = preferencesFor(path, withTemplate);
        for (unsigned seed = 0; seed < seedCount(path.contains("/fixtures/") ? 30 : 2); ++seed) {
            const QTemporaryDir folder;
            const std::string copy =
                writeFile(folder, fileNameOf(path.toStdString()), bytesOf(path.toStdString()));
            Document document = opened({copy}, preferences);
            Dice dice(seed);
            for (int round = 0; round < 3; ++round) {
                for (int i = 0; i < 5 && document.level().objectCount() > 0; ++i)
                    errorOf([&] {
                        change(document,
                               [&](Transaction& edit) { editAtRandom(edit, dice, seed % 2 == 1); });
                    });
                QCOMPARE(saveAll(document), "");
                Document read = opened({copy}, preferences);
                verifyAsShown(document.level(), read.level());
                QVERIFY2(!QTest::currentTestFailed(), concat("seed ", seed).c_str());
                if (round == 1)
                    document = std::move(read);
            }
        }
    }

    void addingAndDeletingLeavesTheOthersAsTheyWere() {
        const QTemporaryDir folder;
        const std::string before = bytesOf(fixture("gedit/workshop.gedit"));
        const std::string path = writeFile(folder, "a.gedit", before);
        Document document = opened({path});
        change(document, [](Transaction& edit) { duplicate(edit, {0, 2}); });
        QCOMPARE(saveAll(document), "");
        document = opened({path}, withWorkshop());
        QCOMPARE(document.level().objectCount(), 7U);
        const SyntaxTree shelf = document.level().record(6).parse();
        QCOMPARE(idIn(shelf.root().at(splitPath("parameters/tools/0"))),
                 document.level().record(4).id);
        change(document, [](Transaction& edit) { deleteObjects(edit, {4, 5}); });
        QCOMPARE(saveAll(document), "");
        QVERIFY(bytesOf(path) == before);
        QCOMPARE(namesIn(folder), "a.gedit");
    }

    void aNewObjectOfASetXmlFileNeedsNoCompanion() {
        const QTemporaryDir folder;
        const std::string before = bytesOf(fixture("setxml/meadow.set.xml"));
        const std::string path = writeFile(folder, "a.set.xml", before);
        Document document = opened({path});
        change(document, [](Transaction& edit) {
            createObject(edit, 0, "Ring", {}, Value::object());
            duplicate(edit, {0});
        });
        QCOMPARE(saveAll(document), "");
        QVERIFY(bytesOf(path).starts_with(before.substr(0, before.rfind("</SetObject>"))));
        change(document, [](Transaction& edit) { duplicate(edit, {0}, CopyKind::Instance); });
        change(document, [](Transaction& edit) { deleteObjects(edit, {1}); });
        QCOMPARE(saveAll(document), "");
        QCOMPARE(namesIn(folder), "a.set.xml");
        verifyAsShown(document.level(), opened({path}).level());
    }

    void aLinkFromAnotherLayerToACopyLeadsThereInTheGame() {
        const QTemporaryDir folder;
        const std::string a =
            writeFile(folder, "a.set.xml", bytesOf(fixture("setxml/meadow.set.xml")));
        const std::string b =
            writeFile(folder, "b.set.xml", bytesOf(fixture("setxml/harbour.set.xml")));
        Document document = opened({a, b});
        const Vec3 place = document.level().position(3);
        const ObjectId linker = document.level().layer(1).objects[0];
        change(document, [&](Transaction& edit) {
            setLink(edit, {{linker}}, {"parameters", "To"}, 3);
        });
        QCOMPARE(saveAll(document), "");
        const QTemporaryDir game;
        for (const Document& read :
             {opened({a, b}), opened({writeFile(game, "a.set.xml", bytesOf(a)),
                                      writeFile(game, "b.set.xml", bytesOf(b))})}) {
            const Level& level = read.level();
            const std::vector<Link> links = linksFrom(level, level.layer(1).objects[0]);
            const auto link = std::ranges::find(links, ValuePath{"parameters", "To"}, &Link::path);
            QVERIFY(link != links.end() && link->target != noObject);
            QCOMPARE(level.position(link->target), place);
        }
    }

    void whatCannotBeStoredIsAProblemAtOnceAndSpoilsNoFile() {
        const QTemporaryDir folder;
        const std::string gedit =
            writeFile(folder, "a.gedit", bytesOf(fixture("gedit/workshop.gedit")));
        const std::string xml =
            writeFile(folder, "b.set.xml", bytesOf(fixture("setxml/meadow.set.xml")));
        Document document = opened({gedit, xml}, withWorkshop());
        change(document, 3, "parameters/bit", "300");
        change(document, 4, "parameters/Cue", "['x']");
        std::vector<Problem> problems = problemsOf(document.level());
        std::erase_if(problems,
                      [](const Problem& problem) { return problem.rule->code != "cannot-store"; });
        QCOMPARE(problems.size(), 2U);
        QCOMPARE(joinPath(problems[0].path), "parameters/bit");
        const std::string errors = saveAll(document);
        VERIFY_CONTAINS(errors, "Object \"Drill\" (number 4), parameters/bit");
        const std::string text = bytesOf(xml);
        VERIFY_CONTAINS(
            errors, concat("b.set.xml:",
                           TextPosition{1, 1}.after(text.substr(0, text.find("<Cue>"))).line, ':'));
        QVERIFY(document.isModified(0) && document.isModified(1));
        QCOMPARE(text, bytesOf(fixture("setxml/meadow.set.xml")));
        QVERIFY(bytesOf(gedit) == bytesOf(fixture("gedit/workshop.gedit")));
    }
};

QTEST_GUILESS_MAIN(InPlaceTest)
#include "InPlaceTest.moc"
