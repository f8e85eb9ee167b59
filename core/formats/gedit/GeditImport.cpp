#include "core/formats/ImportedText.h"
#include "core/formats/gedit/GeditFormat.h"

#include "core/formats/gedit/ParameterDecoder.h"
#include "core/text/Number.h"

#include <QHash>

#include <cmath>

namespace setpiece::gedit {
namespace {

Value float32List(std::initializer_list<double> numbers) {
    Value list = Value::array();
    for (const double number : numbers)
        list.children().push_back(Value::spelled(spellFloat(static_cast<float>(number) + 0.0F)));
    return list;
}

class Importer {
public:
    Importer(std::string_view bytes, const FormatOptions& options)
        : m_types(templateIn(options)), m_file(bytes), m_blocks(options.layout),
          m_decoder(m_file, m_blocks, m_result.warnings) {}

    Imported read() {
        findRecords();
        findParents();
        ImportedText text;
        for (std::size_t row = 0; row < m_records.size(); ++row) {
            m_decoder.subject = concat("Object number ", row + 1);
            try {
                text.add(readObject(row));
            } catch (const Error& error) {
                throw Error(m_decoder.located(error.what()));
            }
        }
        for (const auto& [cause, unread] : m_unread)
            m_result.warnings.push_back(concat(
                unread.first, unread.count > 1 ? concat(" and ", unread.count - 1, " more") : "",
                ": ", cause, " The parameters could not be read, so export is refused."));
        m_result.text = text.finish();
        return std::move(m_result);
    }

private:
    static constexpr std::size_t noRow = SIZE_MAX;

    void findRecords() {
        m_file.require(0, WorldHeader::size, "the list of objects");
        const auto list = m_file.list(WorldHeader::objects, pointerSize, "the list of objects");
        for (std::uint64_t i = 0; i < list.count; ++i) {
            m_records.push_back(m_file.follow(list.first + i * pointerSize,
                                              ObjectRecord::unpaddedSize,
                                              concat("object number ", i + 1)));
            const Uuid id = m_file.id(m_records.back() + ObjectRecord::id);
            if (!id.isNull() && !m_rowOfId.contains(id))
                m_rowOfId.insert(id, m_records.size() - 1);
        }
    }

    /// Each cycle is cut at one place.
    void findParents() {
        for (const std::uint64_t record : m_records)
            m_parents.push_back(m_rowOfId.value(m_file.id(record + ObjectRecord::parentId), noRow));
        std::vector<std::size_t> reachedFrom(m_records.size(), noRow);
        for (std::size_t start = 0; start < m_records.size(); ++start) {
            std::size_t row = start;
            for (; row != noRow && reachedFrom[row] == noRow; row = m_parents[row])
                reachedFrom[row] = start;
            if (row != noRow && reachedFrom[row] == start)
                m_parents[row] = noRow;
        }
    }

    Value readObject(std::size_t row) {
        const std::uint64_t record = m_records[row];
        Value type = m_decoder.text(m_file.string(record + ObjectRecord::type));
        if (type.text().empty())
            throw Error("The file is damaged: the object has no type.");
        Value name = m_decoder.text(m_file.string(record + ObjectRecord::name));
        m_decoder.subject = objectMention(name.text().empty() ? type.text() : name.text(), row);

        Value object = Value::object();
        readId(row, object);
        object.add("name", std::move(name));
        readParent(row, object);
        object.add("type", type);
        readTransform(
            record + (m_parents[row] == noRow ? ObjectRecord::world : ObjectRecord::local), object);

        m_decoder.path = {"parameters"};
        Value parameters = Value::object();
        readTags(record, parameters);
        const std::string whyUnread = readBlock(record, type.text(), parameters);
        m_decoder.path.clear();
        if (!parameters.children().empty())
            object.add("parameters", std::move(parameters));
        if (!whyUnread.empty()) {
            object.add(std::string(unreadMark), Value::boolean(true));
            ++m_unread.try_emplace(whyUnread, Unread{m_decoder.subject}).first->second.count;
        }
        return object;
    }

    void readId(std::size_t row, Value& object) {
        const Uuid id = m_file.id(m_records[row] + ObjectRecord::id);
        if (id.isNull()) {
            m_decoder.warn("Its id is all zeros. It will get a new one on export.");
            return;
        }
        if (const std::size_t first = m_rowOfId.value(id); first != row)
            m_decoder.warn(concat("It has the same id as object number ", first + 1, '.'));
        object.add("id", Value::string(id.toString()));
    }

    void readParent(std::size_t row, Value& object) {
        const Uuid id = m_file.id(m_records[row] + ObjectRecord::parentId);
        if (m_parents[row] != noRow)
            object.add("parentId", Value::string(id.toString()));
        else if (!id.isNull())
            m_decoder.warn(concat("Its parent ", id.toString(),
                                  m_rowOfId.contains(id) ? " makes it its own ancestor"
                                                         : " is not in this file",
                                  ", so it is placed at its world transform, with no parent."));
    }

    void readTransform(std::uint64_t at, Value& object) const {
        std::array<double, 6> stored{};
        for (std::size_t i = 0; i < stored.size(); ++i) {
            stored[i] = m_file.float32(at + 4 * i);
            if (!std::isfinite(stored[i]))
                throw Error(concat("Its ", i < 3 ? "position" : "rotation",
                                   " is NaN or infinite, which JSON cannot hold."));
        }
        object.add("position", float32List({stored[0], stored[1], stored[2]}));
        if (const Vec3 angles(stored[3], stored[4], stored[5]); angles != Vec3(0)) {
            const Quat turn = fromEuler(angles);
            object.add("rotation", float32List({turn.x, turn.y, turn.z, turn.w}));
        }
    }

    void readTags(std::uint64_t record, Value& parameters) {
        m_decoder.path.emplace_back("tags");
        const auto list = m_file.list(record + ObjectRecord::tags, pointerSize, "the list of tags");
        for (std::uint64_t i = 0; i < list.count; ++i) {
            m_file.countValue();
            const std::uint64_t tag =
                m_file.follow(list.first + i * pointerSize, TagRecord::size, "a tag");
            const Value name = m_decoder.text(m_file.string(tag + TagRecord::name));
            if (name.text() == rangeTag && parameters.children().empty())
                parameters.add("tags", Value::object()).add(name.text(), readRange(tag));
            else
                m_decoder.warn(concat("The tag ", mention(name.text()),
                                      " is unknown or repeated, and is left out."));
        }
        m_decoder.path.pop_back();
    }

    Value readRange(std::uint64_t tag) {
        m_decoder.path.emplace_back(rangeTag);
        // HedgeLib writes a length of zero.
        if (const auto length = m_file.integer(tag + TagRecord::length, 8);
            length != 0 && length != rangeSize)
            throw Error(concat("The file is damaged: the tag should have ", rangeSize,
                               " bytes, but claims ", length, '.'));
        const std::uint64_t at = m_file.follow(tag + TagRecord::payload, rangeSize, "its content");
        Value range = Value::object();
        for (std::size_t i = 0; i < rangeMembers.size(); ++i)
            range.add(std::string(rangeMembers[i]), m_decoder.float32(at + 4 * i));
        m_decoder.path.pop_back();
        return range;
    }

    /// Returns why the parameters cannot be read, or nothing.
    std::string readBlock(std::uint64_t record, std::string_view typeName, Value& parameters) {
        const std::uint64_t at = m_file.integer(record + ObjectRecord::parameters, pointerSize);
        m_file.require(at, 0, "the block of parameters");
        if (std::string cause = m_blocks.whyUnusable(m_types, typeName); !cause.empty())
            return cause;
        const StructType* type = m_types.find(typeName)->parameters;
        if ((at == 0) != (type == nullptr))
            return concat("The file and the template disagree on whether ", mention(typeName),
                          " has parameters.");
        if (type) {
            m_file.require(at, m_blocks.of(*type).size, "the block of parameters");
            m_decoder.readStruct(*type, at, parameters);
        }
        return {};
    }

    struct Unread {
        std::string first;
        std::size_t count = 0;
    };

    Imported m_result;
    const Template& m_types;
    BinaReader m_file;
    Blocks m_blocks;
    ParameterDecoder m_decoder;
    std::vector<std::uint64_t> m_records;
    std::vector<std::size_t> m_parents;
    QHash<Uuid, std::size_t> m_rowOfId;
    std::map<std::string, Unread> m_unread;
};

} // namespace
} // namespace setpiece::gedit

setpiece::Imported setpiece::GeditFormat::read(const SharedText& bytes,
                                               const FormatOptions& options) const {
    return gedit::Importer(bytes.view, options).read();
}
