#include "core/edit/Clipboard.h"
#include "core/edit/Copying.h"
#include "core/edit/Placement.h"
#include "core/edit/Structure.h"
#include "core/edit/ValueEdits.h"
#include "core/formats/StrictExport.h"
#include "tests/support/EditSupport.h"
#include "tests/support/RandomText.h"

#include <QScopeGuard>

using namespace setpiece;
using namespace setpiece::test;

namespace {

constexpr unsigned idsInALayer = 6;

/// A sound object refers only to earlier ones of its layer. A broken one may name anything.
Value randomObject(Dice& dice, unsigned layer, unsigned row, bool broken) {
    const auto someId = [&] {
        const std::size_t number = broken ? dice.below(2 * idsInALayer + 1)
                                          : layer * idsInALayer + dice.below(std::max(row, 1U));
        return Value::string(idText(static_cast<unsigned>(number)));
    };
    Value object = Value::object();
    object.add("id", broken && dice.oneIn(3) ? someId()
                                             : Value::string(idText(layer * idsInALayer + row)));
    if (dice.oneIn(2))
        object.add("name", Value::string(dice.key()));
    if ((row > 0 || broken) && dice.oneIn(3))
        object.add("parentId", someId());
    if ((row > 0 || broken) && dice.oneIn(3))
        object.add("instanceOf", someId());
    else
        object.add("type", Value::string(dice.oneIn(2) ? "Ring" : "Spring"));
    if (dice.oneIn(2))
        object.add("position", toValue(Vec3(dice.below(3), 1.5, 0)));
    if (dice.oneIn(4))
        object.add("rotation", parseValue("[0, 0.6, 0, 0.8]"));
    if (dice.oneIn(5))
        object.add("scale", toValue(Vec3(2)));
    if (!dice.oneIn(4)) {
        Value& parameters = object.add("parameters", Value::object());
        parameters.add("tags", dice.value(2));
        if (dice.oneIn(2))
            parameters.add("target", someId());
    }
    return object;
}

/// Edits a level at random, and keeps beside it what each edit should have led to.
class Session {
public:
    explicit Session(unsigned seed)
        : m_dice(seed), m_syntax(static_cast<Syntax>(seed % syntaxCount)), m_broken(seed % 3 == 0) {
        std::vector<std::string> texts;
        for (unsigned layer = 0; layer < 2; ++layer) {
            Value root = parseValue("{version: 1}");
            const std::size_t count = m_dice.below(idsInALayer + 1);
            if (count > 0 || m_dice.oneIn(2))
                root.add("objects", Value::array());
            for (unsigned row = 0; row < count; ++row) {
                const Value object = randomObject(m_dice, layer, row, m_broken);
                m_expected[static_cast<ObjectId>(m_expected.size())] = object;
                root.find("objects")->add({}, object);
            }
            texts.push_back(randomText(root, m_syntax, m_dice));
        }
        m_original = texts;
        m_level = levelOf(texts);
        m_checker.checkAll(m_level, nullptr);
    }

    void run() {
        QCOMPARE(allTexts(m_level), m_original);
        for (int i = 0; i < 8 && !QTest::currentTestFailed(); ++i) {
            const std::vector<std::string> before = allTexts(m_level);
            const auto explain = qScopeGuard([&] {
                if (QTest::currentTestFailed() || std::uncaught_exceptions() > 0)
                    qInfo("edit %zu of\n%s\n%s\ngave\n%s\n%s", m_kind, before[0].c_str(),
                          before[1].c_str(), textOf(m_level, 0).c_str(),
                          textOf(m_level, 1).c_str());
            });
            editOnce();
            verifyAgainstScratch();
            verifySavedValues();
        }
        for (; !m_steps.empty() && !QTest::currentTestFailed(); m_steps.pop_back()) {
            m_checker.update(m_level, m_steps.back().toggle(m_level));
            verifyAgainstScratch();
        }
        if (!QTest::currentTestFailed())
            QVERIFY(allTexts(m_level) == m_original && !m_level.layer(0).isModified());
    }

private:
    struct Seen {
        Value effective;
        Vec3 position;
    };
    enum class Keeps { Nothing, Places, Values };

    [[nodiscard]] static Seen see(const Level& level, ObjectId id) {
        Value effective = EffectiveValues(level).value(id);
        effective.remove("instanceOf");
        return {effective, level.position(id)};
    }

    void editOnce() {
        std::map<ObjectId, Seen> before;
        for (const ObjectId id : m_level.allObjects())
            before.emplace(id, see(m_level, id));
        const auto expected = m_expected;
        Keeps keeps = Keeps::Nothing;
        Report report;
        try {
            Transaction edit(m_level);
            keeps = choose(edit);
            m_steps.push_back(edit.commit());
            report = edit.report();
        } catch (const Error& error) {
            QVERIFY2(error.position.line == 0, error.report().c_str());
            m_expected = expected;
            return;
        }
        m_checker.update(m_level, report);
        for (const auto& [id, was] : before) {
            if (!m_level.exists(id) || m_broken || keeps == Keeps::Nothing)
                continue;
            VERIFY_NEAR(m_level.position(id), was.position, 1e-3);
            if (keeps == Keeps::Values)
                QCOMPARE(see(m_level, id).effective, was.effective);
        }
    }

    Keeps choose(Transaction& edit) {
        const Objects all = m_level.allObjects();
        const auto layer = static_cast<LayerId>(m_dice.below(2));
        m_kind = all.empty() ? 0 : m_dice.below(14);
        const ObjectId one = all.empty() ? noObject : m_dice.pick(all);
        const ObjectId other = all.empty() ? noObject : m_dice.pick(all);
        const Objects some = one == other ? Objects{one} : Objects{one, other};
        switch (m_kind) {
        case 0:
            setValue(edit, {{}, layer}, {"metadata", "name"}, Value::string(m_dice.key()));
            createObject(edit, layer, "Ring", {}, parseValue("{a: [1], b: 'x'}"));
            return Keeps::Values;
        case 1:
            duplicate(edit, some, m_dice.oneIn(2) ? CopyKind::Copy : CopyKind::Instance);
            return Keeps::Values;
        case 2:
            paste(edit, clipboardText(m_level, some), layer);
            return Keeps::Values;
        case 3:
            if (std::ranges::any_of(all, [&](ObjectId id) { return m_level.object(id).sharesId; }))
                m_expected.clear();
            moveObjects(edit, {one}, layer,
                        m_level.object(other).layer == layer ? other : noObject);
            return Keeps::Values;
        case 4:
            m_expected.clear();
            deleteObjects(edit, some);
            return Keeps::Values;
        case 5:
            m_expected.clear();
            makeIndependent(edit, some);
            return Keeps::Values;
        case 6:
            m_expected.clear();
            reparent(edit, some, m_dice.oneIn(4) ? noObject : m_dice.pick(all));
            return Keeps::Places;
        case 7:
            m_expected.clear();
            transformObjects(edit, some, translation({0.25, 0, -3}));
            return Keeps::Nothing;
        case 8:
            m_expected.clear();
            fixProblems(edit, problemsOf(m_level));
            return Keeps::Nothing;
        case 9:
            m_expected.at(one).set("name", Value::string(concat("n", m_steps.size())));
            setValue(edit, {{one}}, {"name"}, *m_expected.at(one).find("name"));
            return Keeps::Nothing;
        default:
            editParameter(edit, one);
            return Keeps::Nothing;
        }
    }

    void editParameter(Transaction& edit, ObjectId id) {
        Value* parameters = m_expected.at(id).find("parameters");
        if (!parameters || m_level.source(id) != noObject)
            return;
        ValuePath path = m_dice.pathInto(*parameters);
        Value& target = *parameters->at(path);
        Value& holder = *parameters->at(parentPath(path));
        path.insert(path.begin(), "parameters");
        const Value value = m_dice.value(2);
        if (const std::string key = m_dice.key(); target.is(Kind::Object)) {
            setValue(edit, {{id}}, childPath(path, key), value);
            target.set(key, value);
        } else if (m_dice.oneIn(2)) {
            setValue(edit, {{id}}, path, value);
            target.assign(value);
        } else {
            removeValue(edit, {{id}}, path);
            holder.children().erase(holder.children().begin() +
                                    (&target - holder.children().data()));
        }
    }

    void verifyAgainstScratch() {
        const Level fresh = reopened(m_level);
        QCOMPARE(describeGraph(m_level), describeGraph(fresh));
        Checker checker;
        checker.checkAll(m_level, nullptr);
        QCOMPARE(describeProblems(m_level, m_checker), describeProblems(m_level, checker));
    }

    /// Objects that an operation had a free hand in are taken as they are from here on.
    void verifySavedValues() {
        for (const LayerId layer : m_level.openLayers()) {
            const SyntaxTree saved = parse(SharedText::of(textOf(m_level, layer)));
            Value objects = Value::array();
            for (const ObjectId id : m_level.layer(layer).objects)
                objects.add(
                    {},
                    m_expected.try_emplace(id, m_level.record(id).parse().toValue()).first->second);
            QCOMPARE(Value::array(saved.root().find("objects").toValue().children()), objects);
            QVERIFY(m_syntax == Syntax::Hjson || !saved.hjson.what);
            const bool warned =
                std::ranges::any_of(m_checker.problems(m_level), [&](const Problem* problem) {
                    return problem->layer == layer && problem->rule->code == "hjson-syntax";
                });
            QCOMPARE(warned, saved.hjson.what != nullptr);
            verifyStrictExport(layer);
        }
    }

    void verifyStrictExport(LayerId layer) {
        const Exported exported = exportStrict(m_level, layer, nullptr);
        if (exported.failed())
            return;
        for (const Problem& problem : problemsOf(levelOf({exported.bytes}))) {
            const std::string_view code = problem.rule->code;
            QVERIFY2(code == "unresolved-link" || code == "identical-objects",
                     problem.message.c_str());
        }
    }

    Dice m_dice;
    Syntax m_syntax;
    bool m_broken;
    Level m_level;
    Checker m_checker;
    std::vector<std::string> m_original;
    std::map<ObjectId, Value> m_expected;
    std::vector<Step> m_steps;
    std::size_t m_kind = 0;
};

} // namespace

class RandomEditsTest : public QObject {
    Q_OBJECT
private slots:
    /// A row for each seed, since QtTest ends any one row after five minutes.
    void editsKeepEveryPromise_data() {
        QTest::addColumn<unsigned>("seed");
        for (unsigned seed = 0; seed < seedCount(200); ++seed)
            QTest::addRow("seed %u", seed) << seed;
    }
    void editsKeepEveryPromise() {
        QFETCH(unsigned, seed);
        Session(seed).run();
    }
};

QTEST_GUILESS_MAIN(RandomEditsTest)
#include "RandomEditsTest.moc"
