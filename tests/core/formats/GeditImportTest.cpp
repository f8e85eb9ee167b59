#include "core/binary/Bina.h"
#include "core/edit/ValueEdits.h"
#include "core/formats/gedit/GeditFormat.h"
#include "core/formats/gedit/StoredObject.h"
#include "core/formats/structs/Blocks.h"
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
        return BinaFile(m_bytes).data.u64(at);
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
    [[nodiscard]] std::string firstOddity() const {
        const Imported::Oddity oddity = imported().oddities.at(0);
        return concat(oddity.row, ' ', joinPath(oddity.path), ": ", oddity.cause);
    }
    /// Through HSON, with one value set if a path is given.
    [[nodiscard]] std::string exported(ObjectId id = 0, const char* path = "",
                                       const char* value = "") const {
        Level level = levelOf({imported().text});
        Transaction edit(level);
        if (*path != '\0')
            setValue(edit, {{id}}, splitPath(path), parseArgument(value));
        edit.commit();
        return GeditFormat().write(level, 0, m_options, {}).bytes;
    }

private slots:
    void init() { m_bytes = bytesOf(fixture("gedit/workshop.gedit")); }

    void givesCleanStrictHson() {
        const Imported file = imported();
        QVERIFY(file.oddities.empty());
        const SyntaxTree tree = parseView(file.text);
        QVERIFY(!tree.hjson.what);
        QCOMPARE(tree.root().begin().asString(), std::string(schemaAddress));
        Value objects = tree.root().find("objects").toValue();
        for (Value& object : objects.children())
            object.remove("gedit");
        QCOMPARE(objects, *parseFile(fixture("gedit/workshop.hson")).toValue().find("objects"));
        QCOMPARE(file.text, writeDocument(tree.toValue()));
    }

    void keepsTheStaleLocalSlotAndATagOfNoLength() {
        put(record(hook) + ObjectRecord::local, 0x42000000, 4);
        put(record(drill) + ObjectRecord::local + 16, 0x3F000000, 4);
        put(gaugeTag() + TagRecord::length, 0);
        QVERIFY(imported().oddities.empty());
        VERIFY_NEAR(levelOf({imported().text}).position(hook), {10, 0, 0});
        QVERIFY(exported() == m_bytes);
        const std::string moved = exported(drill, "position/0", "2");
        put(record(drill) + ObjectRecord::world, 0x40000000, 4);
        put(record(drill) + ObjectRecord::local, 0x40000000, 4);
        QVERIFY(moved == m_bytes);
    }

    void refusesEveryCutOffFile() {
        while (!m_bytes.empty()) {
            m_bytes.pop_back();
            VERIFY_CONTAINS(failure(), m_bytes.empty() ? "empty" : "cut off");
        }
    }

    void refusesForeignFiles() {
        for (const auto& [at, cause] : {std::pair{0, "another kind"},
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
        VERIFY_CONTAINS(failure(), "\"Shelf\" (number 2): ");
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
        const auto putList = [&](std::uint64_t header, std::uint64_t first, std::uint64_t count) {
            file.putPointer(header, first);
            putInteger(file.data, header + ListHeader::count, count, 8);
        };
        file.allocate(WorldHeader::size + 8, 1);
        const std::uint64_t object = file.allocate(list + 0x100, 16);
        putList(WorldHeader::objects, WorldHeader::size, 1);
        file.putPointer(WorldHeader::size, object);
        file.putString(object + ObjectRecord::type, "Shelf");
        file.putPointer(object + ObjectRecord::parameters, object + list - 40);
        std::vector<std::uint64_t> headers{object + list};
        for (int depth = 0; depth < 60; ++depth) {
            const std::uint64_t pair = file.allocate(2 * drawerSize, 16);
            for (const std::uint64_t header : headers)
                putList(header, pair, 2);
            headers = {pair + 16, pair + drawerSize + 16};
        }
        m_bytes = file.finish();
        VERIFY_CONTAINS(failure(), "far more values");
    }

    void carriesWhatTheTemplateDoesNotDescribeAsBytes() {
        m_bytes.replace(m_bytes.find("Shelf"), 5, "Lathe");
        put(block(drill) + 12, 1, 1);
        QCOMPARE(imported().unread, 2U);
        VERIFY_CONTAINS(firstOddity(), "3 parameters: Its parameters do not fit");
        const Level level = levelOf({imported().text});
        QCOMPARE(level.record(shelf).links, std::vector{level.record(gauge).id});
        QVERIFY(exported() == m_bytes);
        const Level bare = levelOf({GeditFormat().read(SharedText::of(m_bytes), {}).text});
        QVERIFY(GeditFormat().write(bare, 0, {}, {}).bytes == m_bytes);
    }

    void keepsNanUntilItIsEdited() {
        put(record(hook) + ObjectRecord::world, notANumber, 4);
        VERIFY_CONTAINS(firstOddity(), "2 position: Its transform holds NaN");
        put(block(gauge) + 4, notANumber + 1, 4);
        put(pointerAt(gaugeTag() + TagRecord::payload), notANumber + 2, 4);
        VERIFY_CONTAINS(firstOddity(), "rangeIn: The value is NaN");
        QVERIFY(exported() == m_bytes);
        const std::string unlit = exported(gauge, "parameters/lit", "false");
        const std::string mended = exported(gauge, "parameters/level", "2");
        put(block(gauge), 0, 1);
        QVERIFY(unlit == m_bytes);
        put(block(gauge), 1, 1);
        put(block(gauge) + 4, 0x40000000, 4);
        QVERIFY(mended == m_bytes);
    }

    void keepsTextThatIsNotUtf8AndUnknownTags() {
        m_bytes[m_bytes.find("secret")] = '\xFF';
        m_bytes[m_bytes.find("Hook")] = '\x83';
        VERIFY_CONTAINS(firstOddity(), "drawers/0/drawers/0/label: The text is not UTF-8");
        QCOMPARE(validUtf8Length(imported().text), imported().text.size());
        QVERIFY(exported() == m_bytes);
        m_bytes[m_bytes.find("RangeSpawning")] = 'M';
        QCOMPARE(readObjects(exported()).at(gauge).tags.at(0).name, "MangeSpawning");
    }

    void keepsATagThatAnotherPartOverlaps() {
        m_bytes.replace(m_bytes.find("RangeSpawning"), 5, "Other");
        put(record(drill) + ObjectRecord::parameters,
            pointerAt(gaugeTag() + TagRecord::payload) + 4);
        QVERIFY(GeditFormat().write(levelOf({imported().text}), 0, m_options, m_bytes).bytes ==
                m_bytes);
    }

    void keepsTheLargestFloat() {
        put(record(gauge) + ObjectRecord::world, 0x7F7FFFFF, 4);
        QVERIFY(exported() == m_bytes);
    }

    void keepsZeroAndRepeatedIdsAndAnAbsentParent() {
        copyId(0, record(hook) + ObjectRecord::id);
        copyId(record(gauge) + ObjectRecord::id, record(drill) + ObjectRecord::id);
        VERIFY_CONTAINS(firstOddity(), "is not in this file");
        VERIFY_CONTAINS(imported().oddities.at(1).cause, "all zeros");
        VERIFY_NEAR(levelOf({imported().text}).position(shelf), {10, 1, 0});
        QVERIFY(exported() == m_bytes);
        const StoredObject moved = readObjects(exported(shelf, "position/1", "5")).at(shelf);
        QCOMPARE(std::bit_cast<float>(moved.transforms[7]), 5.0F);
    }

    void cutsACycleOfParents() {
        copyId(record(shelf) + ObjectRecord::id, record(hook) + ObjectRecord::parentId);
        VERIFY_CONTAINS(firstOddity(), "its own ancestor");
        QVERIFY(exported() == m_bytes);
    }

    void keepsASecondFieldOfOneNameThatDiffers() {
        const Level level = levelWith(R"({"type": "Echo", "parameters": {"phase": 7}})");
        m_bytes = GeditFormat().write(level, 0, m_options, {}).bytes;
        QVERIFY(imported().oddities.empty());
        put(block(0) + 16, 9, 1);
        VERIFY_CONTAINS(firstOddity(), "two fields of this name");
        VERIFY_CONTAINS(imported().text, "\"phase\": 7");
        QVERIFY(exported() == m_bytes);
    }
};

QTEST_GUILESS_MAIN(GeditImportTest)
#include "GeditImportTest.moc"
