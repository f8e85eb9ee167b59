#include "core/formats/set06/Set06Format.h"

#include "core/formats/Carried.h"
#include "core/formats/ImportedText.h"
#include "core/formats/Placements.h"
#include "core/formats/set06/ParameterValues.h"
#include "core/model/Units.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace setpiece::set06 {
namespace {

bool isFinite(std::span<const std::uint32_t> floats) {
    return std::ranges::all_of(floats,
                               [](auto bits) { return std::isfinite(std::bit_cast<float>(bits)); });
}

Value notesOf(const SetFile& set) {
    Value notes = groupOf(unitsKey, Value::integer(100));
    if (set.heading != SetFile::usualHeading())
        notes.add("heading", Value::string(toHex(set.heading)));
    return notes;
}

/// Ids that no edit of a value changes: from the type, the name, and how many came before with
/// both.
class IdMaker {
public:
    Uuid next(std::string_view type, std::string_view name) {
        std::uint64_t seed = 1;
        for (const char letter : concat(type, '/', name))
            seed = scramble(seed, static_cast<unsigned char>(letter));
        return {scramble(seed, ++m_twins[seed]), derivedIdMark};
    }

private:
    std::unordered_map<std::uint64_t, std::uint64_t> m_twins;
};

class Importer {
public:
    explicit Importer(std::string_view bytes) : m_set(SetFile::read(bytes)) {}

    Imported read() {
        IdMaker maker;
        for (const StoredObject& object : m_set.objects)
            m_ids.push_back(maker.next(object.type, object.name));
        for (const StoredObject& object : m_set.objects) {
            begin(m_ids[m_row], object.name, object.type);
            writeObject(object);
            end();
        }
        for (const StoredGroup& group : m_set.groups) {
            begin(maker.next(groupType, group.name), group.name, std::string(groupType));
            writeGroup(group);
            end();
        }
        m_result.text = m_out.finish();
        return std::move(m_result);
    }

private:
    void complain(ValuePath path, std::string_view cause) {
        m_result.oddities.push_back({m_row, std::move(path), std::string(cause)});
    }

    Value& note(const char* key, Value empty) {
        Value* known = m_notes.find(key);
        return known ? *known : m_notes.add(key, std::move(empty));
    }

    void writeText(const ValuePath& path, const std::string& bytes) {
        const std::string text = readableText(bytes);
        m_out.key(path.back()).string(text);
        if (text == bytes)
            return;
        note("texts", Value::object()).add(path.back(), carriedText(bytes));
        complain(path, notUtf8Cause);
    }

    void begin(const Uuid& id, const std::string& name, const std::string& type) {
        m_notes = Value::object();
        m_out.item().open('{');
        m_out.key("id").string(id.toString());
        if (!name.empty())
            writeText({"name"}, name);
        writeText({"type"}, type);
    }

    void end() {
        if (!m_notes.children().empty())
            m_out.key(notesKey).value(m_notes);
        m_out.close();
        ++m_row;
    }

    std::string linkTo(std::uint64_t index, ValuePath path) {
        if (index < m_ids.size())
            return m_ids[index].toString();
        complain(std::move(path), concat("It links to index ", index, ", but the file has ",
                                         counted(m_ids.size(), "object"), ". The link is kept."));
        return Uuid{index, strayIndexMark}.toString();
    }

    void writeObject(const StoredObject& object) {
        const Fixed::Words& fixed = object.fixed;
        const auto at = [&](std::size_t word) { return shownFloat(fixed[word]); };
        constexpr std::size_t place = Fixed::position;
        constexpr std::size_t turn = Fixed::rotation;
        m_out.key("position").floats({at(place), at(place + 1), at(place + 2)});
        m_out.key("rotation").floats({at(turn), at(turn + 1), at(turn + 2), at(turn + 3)});
        writeParameters(object.parameters);
        m_out.key(startInactiveKey)
            .value(Value::boolean((fixed[Fixed::flags] & Fixed::inactive) != 0));
        m_out.key(drawDistanceKey)
            .value(carriedFloat(std::bit_cast<std::uint32_t>(at(Fixed::drawDistance))));
        const bool areNumbers = isFinite(std::span(fixed).subspan(place));
        if (!areNumbers)
            complain({"position"}, "Its transform or draw distance holds NaN or infinity. That is "
                                   "shown as 0, and kept until it is edited.");
        if (!areNumbers || (fixed[Fixed::flags] & ~Fixed::inactive) != Fixed::usualFlags ||
            (fixed[1] | fixed[2] | fixed[3]) != 0)
            m_notes.add("record", Value::string(hexOf(fixed)));
    }

    void writeParameters(std::span<const Parameter> parameters) {
        std::string kinds;
        if (!parameters.empty())
            m_out.key("parameters").open('{');
        for (const Parameter& parameter : parameters) {
            const ValuePath path{"parameters", std::to_string(kinds.size())};
            const Letter letter = parameter.letter();
            const Words& words = parameter.words;
            kinds += static_cast<char>(letter);
            if (parameter.isText())
                writeText(path, parameter.text);
            else if (letter == Letter::Link)
                m_out.key(path[1]).string(words[1] == noLink ? Uuid().toString()
                                                             : linkTo(words[1], path));
            else
                m_out.key(path[1]).value(valueOf(parameter));
            if (letter == Letter::Unknown)
                complain(path,
                         concat("Its kind, ", words[0], ", is unknown, so its bytes are shown."));
            if ((letter == Letter::Float || letter == Letter::Vector) &&
                !isFinite(std::span(words).subspan(1, letter == Letter::Float ? 1 : 3)))
                complain(
                    path,
                    "It holds NaN or infinity. That is shown as 0, and kept until it is edited.");
            if (plain(parameter).words != words)
                note("stored", Value::object()).add(path[1], Value::string(hexOf(words)));
        }
        if (!parameters.empty())
            m_out.close();
        m_notes.add("kinds", Value::string(kinds));
    }

    void writeGroup(const StoredGroup& group) {
        m_out.key("parameters").open('{');
        writeText({"parameters", "function"}, group.function);
        m_out.key("objects").open('[');
        for (std::size_t i = 0; i < group.members.size(); ++i)
            m_out.item().string(
                linkTo(group.members[i], {"parameters", "objects", std::to_string(i)}));
        m_out.close();
        m_out.close();
    }

    SetFile m_set;
    ImportedText m_out{notesKey, notesOf(m_set)};
    std::vector<Uuid> m_ids;
    Imported m_result;
    Value m_notes;
    std::size_t m_row = 0;
};

} // namespace
} // namespace setpiece::set06

namespace setpiece {

Imported Set06Format::read(const SharedText& bytes, const FormatOptions& /*options*/) const {
    return set06::Importer(bytes.view).read();
}

} // namespace setpiece
