#include "core/compare/Wording.h"
#include "core/document/Exporting.h"
#include "core/edit/Copying.h"
#include "core/edit/Structure.h"
#include "core/edit/ValueEdits.h"
#include "core/formats/GameMedium.h"
#include "core/versions/FileMerge.h"
#include "tests/support/DocumentSupport.h"
#include "tests/support/EditSupport.h"
#include "tests/support/RandomText.h"

using namespace setpiece;
using namespace setpiece::test;

namespace {

constexpr std::size_t objectCount = 24;

/// Object `n` is at x = 100 n, and its edits keep it near there, so that it is found in any format.
ObjectId objectNumbered(const Level& level, std::size_t number) {
    for (const ObjectId id : level.allObjects()) {
        if (std::lround(level.position(id).x / 100) == static_cast<long>(number))
            return id;
    }
    return noObject;
}

Uuid idNumbered(std::size_t number) {
    return {std::uint64_t{1000 + number} << 32U, 0};
}

/// Of the workshop's own objects, so that its template knows their parameters.
Value objectLike(const Level& models, std::size_t number, bool hasId, Dice& dice) {
    const Value model = models.record(dice.pick(models.allObjects())).parse().toValue();
    Value object = Value::object();
    if (hasId)
        object.add("id", Value::string(idNumbered(number).toString()));
    object.add("name", Value::string(concat("Thing", number)));
    object.add("type", *model.find("type"));
    object.add("position", toValue(Vec3(100.0 * number, dice.below(999) / 7.0, 0.1)));
    if (dice.oneIn(2))
        object.add("rotation", toValue(fromEuler(Vec3(dice.below(30), dice.below(60), 1) / 10.0)));
    Value& tags = object.add("parameters", Value::object()).add("tags", Value::object());
    Value& range = tags.add("RangeSpawning", Value::object());
    range.add("rangeIn", Value::number(140));
    range.add("rangeOut", Value::number(20));
    return object;
}

class Trial {
public:
    Trial(unsigned seed, std::string extension, bool hasIds)
        : m_extension(std::move(extension)), m_hasIds(hasIds) {
        Dice dice(seed);
        Value root = Value::object();
        root.add("version", Value::integer(1));
        Value& objects = root.add("objects", Value::array());
        for (std::size_t number = 0; number < objectCount; ++number)
            objects.add({}, objectLike(m_models.level(), number, hasIds, dice));
        // In one style, since an edit follows the style of whichever objects come first.
        const QByteArray commented =
            QByteArray::fromStdString(writeDocument(root, TextStyle::hjson()))
                .replace("\n    {", "\n    # above\n    { // within");
        source = writeFile(m_folder, "source.hjson",
                           m_extension == ".hjson"
                               ? commented.toStdString()
                               : randomText(root, static_cast<Syntax>(dice.below(2)), dice));
        if (gameFormatOf(m_extension))
            replaceFile(
                path("base"),
                Export(opened({source}), {m_preferences.types}, {}).convert(0, path("base")).bytes);
        else
            copy(source, path("base"));
    }

    [[nodiscard]] std::string path(std::string_view name) const {
        return concat(m_folder.path().toStdString(), '/', name, m_extension);
    }

    /// Saves a copy of `from` with edits to the objects whose number leaves `rest` when divided by
    /// `step`.
    void edit(std::string_view from, std::string_view to, unsigned seed, std::size_t step,
              std::size_t rest, bool isWild = false) const {
        copy(path(from), path(to));
        Document document = opened({path(to)}, m_preferences);
        Dice dice(seed);
        for (std::size_t round = 0; round < 8; ++round) {
            const std::size_t number = dice.below(objectCount / step) * step + rest;
            const std::size_t fresh = objectCount + round * step + rest;
            errorOf([&] {
                change(document,
                       [&](Transaction& edit) { editOnce(edit, number, fresh, dice, isWild); });
            });
        }
        QCOMPARE(saveAll(document), "");
    }

    MergeResult merge(std::string_view ours, std::string_view theirs,
                      Side prefer = Side::Ours) const {
        return FileMerge(path("base"), path(ours), path(theirs), m_preferences)
            .write({.prefer = prefer}, path("merged"));
    }

    [[nodiscard]] std::string diff(const std::string& before, const std::string& after) const {
        const LevelCopy copy = LevelCopy::read(after, m_preferences);
        return summaryOf(Comparison(LevelCopy::read(before, m_preferences).sharedLevel(),
                                    copy.level(), Extent::SharedLayers),
                         copy.level());
    }

    [[nodiscard]] std::string errorsIn(std::string_view name) const {
        std::string errors;
        for (const Problem& problem : problemsOf(opened({path(name)}, m_preferences).level()))
            errors += problem.rule->severity == Severity::Error ? problem.message : "";
        return errors;
    }

    std::string source;

private:
    static void copy(const std::string& from, const std::string& to) {
        replaceFile(to, bytesOf(from));
    }

    void editOnce(Transaction& edit, std::size_t number, std::size_t fresh, Dice& dice,
                  bool isWild) const {
        const Level& level = edit.level();
        const ObjectId id = objectNumbered(level, number);
        const std::size_t kind = dice.below(isWild ? 10 : 5);
        const double amount = dice.below(400) / 8.0;
        Value added = objectLike(m_models.level(), fresh, m_hasIds, dice);
        const ObjectId other = objectNumbered(level, dice.below(6));
        // New text is laid out as the first few objects are, so those stay for edits in turn.
        if (id == noObject || (!isWild && number < 4))
            return;
        if (kind == 0) {
            setValue(edit, {{id}}, {"position", "1"}, Value::number(amount));
        } else if (kind == 1) {
            setValue(edit, {{id}}, {"rotation"}, toValue(fromEuler({0, amount / 20, 0})));
        } else if (kind == 2) {
            setValue(edit, {{id}}, splitPath("parameters/tags/RangeSpawning/rangeIn"),
                     Value::number(amount));
        } else if (kind == 3) {
            // Where the last one's comment ends up tells whether an addition came before or after.
            if (isWild || number + 1 < objectCount)
                deleteObjects(edit, {id});
        } else if (kind == 4) {
            if (const Medium* medium = level.layer(0).medium.get(); medium && !medium->holdsNames())
                added.remove("name");
            edit.add(0, edit.frame(0).newRecord(added));
        } else if (kind == 5) {
            duplicate(edit, {other == noObject ? id : other}, CopyKind::Instance);
        } else if (other != noObject && kind == 6) {
            deleteObjects(edit, {other});
        } else if (other != noObject) {
            const ObjectId child = objectNumbered(level, number % 6);
            reparent(edit, {child == noObject ? id : child}, other);
        }
    }

    QTemporaryDir m_folder;
    std::string m_extension;
    bool m_hasIds;
    Preferences m_preferences = withWorkshop();
    Document m_models = opened({fixture("gedit/workshop.gedit")}, m_preferences);
};

} // namespace

/// Declares `trial` and `seed`.
#define FOR_EACH_TRIAL                                                                             \
    QFETCH_GLOBAL(QString, extension);                                                             \
    QFETCH_GLOBAL(bool, hasIds);                                                                   \
    for (unsigned seed = 0; seed < seedCount(8); ++seed)                                           \
        if (const Trial trial(seed, extension.toStdString(), hasIds); true)

class RandomMergesTest : public QObject {
    Q_OBJECT
private slots:
    void initTestCase_data() {
        QTest::addColumn<QString>("extension");
        QTest::addColumn<bool>("hasIds");
        for (const char* extension : {".hson", ".hjson", ".gedit", ".set.xml"})
            QTest::newRow(extension) << extension << true;
        QTest::newRow("no ids") << ".hson" << false;
    }

    void anUnchangedSideGivesTheOther() {
        FOR_EACH_TRIAL {
            trial.edit("base", "side", seed, 1, 0, true);
            for (const auto& [ours, theirs] :
                 {std::pair{"base", "side"}, {"side", "base"}, {"side", "side"}}) {
                QVERIFY(trial.merge(ours, theirs).conflicts.empty());
                QCOMPARE(bytesOf(trial.path("merged")), bytesOf(trial.path("side")));
                QCOMPARE(trial.diff(trial.path("side"), trial.path("merged")), "");
            }
        }
    }

    void editsToDifferentObjectsGiveTheBytesOfBothInTurn() {
        FOR_EACH_TRIAL {
            trial.edit("base", "ours", seed, 2, 0);
            trial.edit("base", "theirs", seed + 500, 2, 1);
            trial.edit("ours", "both", seed + 500, 2, 1);
            QVERIFY(trial.merge("ours", "theirs").conflicts.empty());
            QCOMPARE(trial.diff(trial.path("both"), trial.path("merged")), "");
            const std::string expected = bytesOf(trial.path("both"));
            const std::string found = bytesOf(trial.path("merged"));
            const std::size_t at = std::ranges::mismatch(found, expected).in1 - found.begin();
            const std::size_t from = at - std::min<std::size_t>(at, 40);
            QCOMPARE(concat(seed, ": ", found.substr(from, 100)),
                     concat(seed, ": ", expected.substr(from, 100)));
        }
    }

    void anyEditsMergeWithoutANewError() {
        std::size_t conflicts = 0;
        FOR_EACH_TRIAL {
            trial.edit("base", "ours", seed, 1, 0, true);
            trial.edit("base", "theirs", seed + 500, 1, 0, true);
            for (const Side side : {Side::Ours, Side::Theirs}) {
                conflicts += trial.merge("ours", "theirs", side).conflicts.size();
                QCOMPARE(trial.errorsIn("merged"), "");
            }
        }
        QVERIFY(conflicts > 0);
    }

    void aLevelHasNoDiffWithItsConversion() {
        FOR_EACH_TRIAL {
            trial.edit("base", "side", seed, 1, 0, true);
            QVERIFY(!trial.diff(trial.source, trial.path("side")).empty());
            QCOMPARE(trial.diff(trial.source, trial.path("base")), "");
            const Document side = opened({trial.path("side")}, withWorkshop());
            const bool isGameFile = side.level().layer(0).medium != nullptr;
            for (const char* target : {".hson", ".gedit", ".set.xml"}) {
                if (isGameFile && gameFormatOf(target))
                    continue;
                const std::string converted = trial.path("converted") + target;
                QVERIFY(!Export(side, {withWorkshop().types}, {}).write(0, converted).failed());
                QCOMPARE(trial.diff(trial.path("side"), converted), "");
                QCOMPARE(trial.diff(converted, trial.path("side")), "");
            }
        }
    }
};

QTEST_GUILESS_MAIN(RandomMergesTest)
#include "RandomMergesTest.moc"
