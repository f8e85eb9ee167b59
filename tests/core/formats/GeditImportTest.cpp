#include "core/formats/gedit/Bina.h"
#include "core/formats/gedit/GeditFormat.h"
#include "core/formats/gedit/GeditSchema.h"
#include "tests/support/TestSupport.h"

using namespace setpiece;
using namespace setpiece::gedit;
using namespace setpiece::test;

namespace {

constexpr std::uint64_t notANumber = 0x7FC00000;
constexpr ObjectId gauge = 0, shelf = 1, hook = 2, drill = 3;

} // namespace

class GeditImportTest : public QObject {
    Q_OBJECT

    const FormatOptions m_options{Template::load(fixture("templates/workshop.json"))};
    std::string m_bytes;

    [[nodiscard]] std::uint64_t pointerAt(std::uint64_t at) const {
        return BinaReader(m_bytes).integer(at, 8);
    }
    [[nodiscard]] std::uint64_t record(ObjectId row) const { return pointerAt(0x30 + 8 * row); }
    [[nodiscard]] std::uint64_t block(ObjectId row) const {
        return pointerAt(record(row) + ObjectRecord::parameters);
    }
    [[nodiscard]] std::uint64_t gaugeTag() const {
        return pointerAt(pointerAt(record(gauge) + ObjectRecord::tags));
    }
    void put(std::uint64_t at, std::uint64_t value, std::uint64_t size = 8) {
        for (std::uint64_t i = 0; i < size; ++i)
            m_bytes[0x40 + at + i] = static_cast<char>(value >> (8 * i));
    }
    void copyId(std::uint64_t from, std::uint64_t to) {
        m_bytes.replace(0x40 + to, 16, m_bytes.substr(0x40 + from, 16));
    }
    [[nodiscard]] Imported imported() const {
        return GeditFormat().read(SharedText::of(m_bytes), m_options);
    }
    [[nodiscard]] std::string failure() const {
        return errorOf([&] { (void)imported(); });
    }
    [[nodiscard]] std::string firstRefusal() const {
        const Exported file = GeditFormat().write(levelOf({imported().text}), 0, m_options);
        return file.failed() ? file.notices.front().message : "";
    }

private slots:
    void init() { m_bytes = bytesOf(fixture("gedit/workshop.gedit")); }

    void givesCleanStrictHson() {
        const Imported file = imported();
        QVERIFY(file.warnings.empty());
        const SyntaxTree tree = parseView(file.text);
        QVERIFY(!tree.hjson.what);
        QCOMPARE(tree.root().begin().asString(), std::string(schemaAddress));
        QCOMPARE(tree.root().find("objects").toValue(),
                 *parseFile(fixture("gedit/workshop.hson")).toValue().find("objects"));
        QCOMPARE(file.text, writeDocument(tree.toValue()));
    }

    void ignoresTheStaleLocalSlotAndAcceptsATagOfNoLength() {
        const std::string before = imported().text;
        put(record(hook) + ObjectRecord::local, notANumber, 4);
        put(gaugeTag() + TagRecord::length, 0);
        QCOMPARE(imported().text, before);
    }

    void refusesEveryCutOffFile() {
        while (!m_bytes.empty()) {
            m_bytes.pop_back();
            VERIFY_CONTAINS(failure(), m_bytes.empty() ? "empty" : "cut off");
        }
    }

    void refusesForeignFiles() {
        for (const auto& [at, cause] : {std::pair{0, "not a .gedit"},
                                        {4, "version"},
                                        {7, "big-endian"},
                                        {16, "no DATA block"}}) {
            init();
            m_bytes[at] = 'Z';
            VERIFY_CONTAINS(failure(), cause);
        }
    }

    void checksEveryPointerAndCount() {
        const std::uint64_t tools = block(shelf) + 8;
        for (const std::uint64_t at :
             {WorldHeader::objects, WorldHeader::objects + 8, WorldHeader::size,
              record(gauge) + ObjectRecord::type, record(gauge) + ObjectRecord::name,
              record(gauge) + ObjectRecord::tags, record(gauge) + ObjectRecord::tags + 8,
              record(gauge) + ObjectRecord::parameters, gaugeTag() + TagRecord::name,
              gaugeTag() + TagRecord::length, gaugeTag() + TagRecord::payload, tools, tools + 8}) {
            for (const std::uint64_t value : {std::uint64_t{m_bytes.size()}, UINT64_MAX - 3}) {
                init();
                put(at, value);
                VERIFY_CONTAINS(failure(), "damaged");
            }
        }
        VERIFY_CONTAINS(failure(), "\"Shelf\" (number 2), parameters/tools");
        init();
        put(WorldHeader::size, 0);
        VERIFY_CONTAINS(failure(), "is null");
    }

    void refusesAListThatHoldsItself() {
        const std::uint64_t drawer = pointerAt(block(shelf) + 40);
        put(drawer + 16, drawer);
        VERIFY_CONTAINS(failure(), "holds itself");
    }

    void refusesAFileThatUnfoldsWithoutEnd() {
        constexpr std::uint64_t drawerSize = 48;
        const std::uint64_t list = block(shelf) + 40 - record(shelf);
        BinaWriter file;
        file.allocate(WorldHeader::size + 8, 1);
        const std::uint64_t object = file.allocate(list + 0x100, 16);
        file.putList(WorldHeader::objects, WorldHeader::size, 1);
        file.putPointer(WorldHeader::size, object);
        file.putString(object + ObjectRecord::type, "Shelf");
        file.putPointer(object + ObjectRecord::parameters, object + list - 40);
        std::vector<std::uint64_t> headers{object + list};
        for (int depth = 0; depth < 60; ++depth) {
            const std::uint64_t pair = file.allocate(2 * drawerSize, 16);
            for (const std::uint64_t header : headers)
                file.putList(header, pair, 2);
            headers = {pair + 16, pair + drawerSize + 16};
        }
        m_bytes = file.finish();
        VERIFY_CONTAINS(failure(), "far more values");
    }

    void keepsAnObjectOfUnknownTypeButDoesNotExportIt() {
        m_bytes.replace(m_bytes.find("Drill"), 5, "Lathe");
        VERIFY_CONTAINS(imported().warnings.at(0), "\"Lathe\" is not in the template");
        std::string text = imported().text;
        text.replace(text.rfind("Lathe"), 5, "Drill");
        const Exported file = GeditFormat().write(levelOf({text}), 0, m_options);
        QVERIFY(file.failed());
        VERIFY_CONTAINS(file.notices.at(0).message, "without its parameters");
    }

    void marksAnObjectWhoseBlockIsMissing() {
        put(record(drill) + ObjectRecord::parameters, 0);
        VERIFY_CONTAINS(imported().warnings.at(0), "disagree");
        VERIFY_CONTAINS(firstRefusal(), "without its parameters");
    }

    void doesNotTurnNanIntoZero() {
        put(block(gauge) + 4, notANumber, 4);
        VERIFY_CONTAINS(imported().warnings.at(0), "parameters/level: The value is NaN");
        VERIFY_CONTAINS(firstRefusal(), "parameters/level");
        put(record(hook) + ObjectRecord::world, notANumber, 4);
        VERIFY_CONTAINS(failure(), "\"Hook\" (number 3): Its position is NaN");
    }

    void reportsOddTagsAndText() {
        m_bytes[m_bytes.find("RangeSpawning")] = 'M';
        m_bytes[m_bytes.find("secret")] = '\xFF';
        const Imported file = imported();
        VERIFY_CONTAINS(file.warnings.at(0), "\"MangeSpawning\" is unknown");
        VERIFY_CONTAINS(file.warnings.at(1), "drawers/0/drawers/0/label: The text is not UTF-8");
        QCOMPARE(validUtf8Length(file.text), file.text.size());
    }

    void reportsZeroAndRepeatedIdsAndAnAbsentParent() {
        copyId(0, record(hook) + ObjectRecord::id);
        copyId(record(gauge) + ObjectRecord::id, record(drill) + ObjectRecord::id);
        const Imported file = imported();
        VERIFY_CONTAINS(file.warnings.at(0), "is not in this file");
        VERIFY_CONTAINS(file.warnings.at(1), "all zeros");
        VERIFY_CONTAINS(file.warnings.at(2), "same id as object number 1");
        VERIFY_NEAR(levelOf({file.text}).position(shelf), {10, 1, 0});
    }

    void cutsACycleOfParents() {
        copyId(record(shelf) + ObjectRecord::id, record(hook) + ObjectRecord::parentId);
        VERIFY_CONTAINS(imported().warnings.at(0), "its own ancestor");
        QCOMPARE(firstRefusal(), std::string());
    }

    void reportsASecondFieldOfOneNameThatDiffers() {
        const Level level = levelWith(R"({"type": "Echo", "parameters": {"phase": 7}})");
        m_bytes = GeditFormat().write(level, 0, m_options).bytes;
        QVERIFY(imported().warnings.empty());
        put(block(0) + 16, 9, 1);
        VERIFY_CONTAINS(imported().warnings.at(0), "two fields of this name");
        VERIFY_CONTAINS(imported().text, "\"phase\": 7");
    }
};

QTEST_GUILESS_MAIN(GeditImportTest)
#include "GeditImportTest.moc"
