#include "core/formats/set06/Set06Format.h"

#include "core/formats/Carried.h"
#include "core/formats/ImportedText.h"
#include "core/formats/Placements.h"
#include "core/formats/set06/SetFile.h"
#include "core/model/Units.h"
#include "core/text/Number.h"

namespace setpiece {
namespace {

using namespace set06;

Value notesOf(const SetFile& set) {
    Value notes = groupOf(unitsKey, Value::integer(100));
    if (set.heading != SetFile::usualHeading())
        notes.add("heading", Value::string(toHex(set.heading)));
    return notes;
}

class Importer {
public:
    explicit Importer(std::string_view bytes) : m_set(SetFile::read(bytes)) {}

    Imported read() {
        for (const StoredObject& object : m_set.objects)
            m_ids.push_back(nextId(object.type, object.name));
        for (std::size_t row = 0; row < m_ids.size(); ++row)
            writeObject(m_ids[row], m_set.objects[row]);
        for (const StoredGroup& group : m_set.groups)
            writeGroup(group);
        return m_out.finish();
    }

private:
    /// Ids that no edit of a value changes: from the type, the name, and how many came before with
    /// both.
    Uuid nextId(std::string_view type, std::string_view name) {
        std::uint64_t seed = 1;
        for (const char letter : concat(type, '/', name))
            seed = scramble(seed, static_cast<unsigned char>(letter));
        return {scramble(seed, ++m_twins[seed]), derivedIdMark};
    }

    Value& groupOfNotes(const char* key) {
        Value* known = m_out.notes.find(key);
        return known ? *known : m_out.notes.add(key, Value::object());
    }

    void writeText(const ValuePath& path, const std::string& bytes) {
        if (!m_out.storedText(path, bytes))
            groupOfNotes("texts").add(path.back(), carriedText(bytes));
    }

    void begin(const Uuid& id, const std::string& name, const std::string& type) {
        m_out.begin();
        m_out.key("id").string(id.toString());
        if (!name.empty())
            writeText({"name"}, name);
        writeText({"type"}, type);
    }

    std::string linkTo(std::uint64_t index, ValuePath path) {
        if (index < m_ids.size())
            return m_ids[index].toString();
        m_out.complain(std::move(path),
                       concat("It links to index ", index, ", but the file has ",
                              counted(m_ids.size(), "object"), ". The link is kept."));
        return Uuid{index, strayIndexMark}.toString();
    }

    void writeObject(const Uuid& id, const StoredObject& object) {
        begin(id, object.name, object.type);
        const Fixed::Words& fixed = object.fixed;
        const auto at = [&](std::size_t word) { return shownFloat(fixed[word]); };
        constexpr std::size_t place = Fixed::position;
        constexpr std::size_t turn = Fixed::rotation;
        m_out.key("position").floats({at(place), at(place + 1), at(place + 2)});
        m_out.key("rotation").floats({at(turn), at(turn + 1), at(turn + 2), at(turn + 3)});
        writeParameters(object.parameters);
        m_out.key(startInactiveKey)
            .value(Value::boolean((fixed[Fixed::flags] & Fixed::inactive) != 0));
        m_out.key(drawDistanceKey).spelled(spellFloat(at(Fixed::drawDistance)));
        const bool areNumbers = areFinite(std::span(fixed).subspan(place));
        if (!areNumbers)
            m_out.complain({"position"},
                           "Its transform or draw distance holds NaN or infinity. That is "
                           "shown as 0, and kept until it is edited.");
        if (!areNumbers || (fixed[Fixed::flags] & ~Fixed::inactive) != Fixed::usualFlags ||
            (fixed[1] | fixed[2] | fixed[3]) != 0)
            m_out.notes.add("record", carriedWords(fixed));
        m_out.end();
    }

    void writeParameters(std::span<const Parameter> parameters) {
        std::string kinds;
        if (!parameters.empty())
            m_out.key("parameters").open('{');
        for (const Parameter& parameter : parameters) {
            const ValuePath path{"parameters", std::to_string(kinds.size())};
            kinds += static_cast<char>(parameter.letter());
            writeParameter(path, parameter);
            if (!areFinite(parameter.floats()))
                m_out.complain(
                    path,
                    "It holds NaN or infinity. That is shown as 0, and kept until it is edited.");
            if (parameter.plain() != parameter.words)
                groupOfNotes("stored").add(path[1], carriedWords(parameter.words));
        }
        if (!parameters.empty())
            m_out.close();
        m_out.notes.add("kinds", Value::string(kinds));
    }

    void writeParameter(const ValuePath& path, const Parameter& parameter) {
        const Words& words = parameter.words;
        const std::string& key = path.back();
        switch (parameter.letter()) {
        case Letter::Bool:
            return m_out.key(key).value(Value::boolean(words[1] != 0));
        case Letter::Integer:
            return m_out.key(key).value(Value::integer(static_cast<std::int32_t>(words[1])));
        case Letter::Float:
            return m_out.key(key).spelled(spellFloat(shownFloat(words[1])));
        case Letter::Vector:
            return m_out.key(key).floats(
                {shownFloat(words[1]), shownFloat(words[2]), shownFloat(words[3])});
        case Letter::Link:
            return m_out.key(key).string(words[1] == noLink ? Uuid().toString()
                                                            : linkTo(words[1], path));
        case Letter::Unknown:
            m_out.complain(path,
                           concat("Its kind, ", words[0], ", is unknown, so its bytes are shown."));
            return m_out.key(key).value(carriedWords(words));
        default:
            writeText(path, parameter.text);
        }
    }

    void writeGroup(const StoredGroup& group) {
        begin(nextId(groupRecordType, group.name), group.name, std::string(groupRecordType));
        m_out.key("parameters").open('{');
        writeText({"parameters", "function"}, group.function);
        m_out.key("objects").open('[');
        for (std::size_t i = 0; i < group.members.size(); ++i)
            m_out.item().string(
                linkTo(group.members[i], {"parameters", "objects", std::to_string(i)}));
        m_out.close();
        m_out.close();
        m_out.end();
    }

    SetFile m_set;
    ImportedText m_out{notesKey, notesOf(m_set)};
    std::vector<Uuid> m_ids;
    std::unordered_map<std::uint64_t, std::uint64_t> m_twins;
};

} // namespace

Imported Set06Format::read(const SharedText& bytes, const FormatOptions& /*options*/) const {
    return Importer(bytes.view).read();
}

} // namespace setpiece
