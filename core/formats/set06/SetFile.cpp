#include "core/formats/set06/SetFile.h"

#include "core/binary/Allowance.h"
#include "core/binary/Bina.h"
#include "core/binary/Patching.h"
#include "core/formats/Carried.h"
#include "core/formats/GameFormat.h"

#include <algorithm>

namespace setpiece::set06 {
namespace {

/// A list is a count and then a pointer.
struct Header {
    static constexpr std::uint64_t name = 0x0C, objects = 0x2C, groups = 0x34, size = 0x3C;
};
struct ObjectRecord {
    static constexpr std::uint64_t name = 0, type = 4, fixed = 8, parameters = 0x38, size = 0x40;
};
struct GroupRecord {
    static constexpr std::uint64_t name = 0, function = 4, members = 8, size = 0x10;
};
constexpr std::uint64_t memberSize = 8;
/// By the number of each kind.
constexpr std::string_view lettersOfKinds = "bifsvxl";

class FileReader {
public:
    explicit FileReader(std::string_view bytes)
        : m_file(bytes, BinaVersion::One), m_data(m_file.data), m_allowance(bytes) {}

    SetFile read() {
        m_data.require(0, Header::size, "the header");
        SetFile set{std::string(m_data.bytes(0, Header::objects))};
        if (set.heading.find_first_not_of('\0') < Header::name)
            throw Error("This file of Sonic '06 holds something other than placed objects.");
        for (const std::uint64_t at : list(Header::objects, ObjectRecord::size, "the objects")) {
            StoredObject& object = set.objects.emplace_back();
            try {
                readObject(at, object);
            } catch (const Error& error) {
                throw Error(concat(objectMention(object.name.empty() ? object.type : object.name,
                                                 set.objects.size() - 1),
                                   ": ", error.what()));
            }
        }
        for (const std::uint64_t at : list(Header::groups, GroupRecord::size, "the groups")) {
            StoredGroup group{text(at + GroupRecord::name), text(at + GroupRecord::function)};
            for (const std::uint64_t member :
                 list(at + GroupRecord::members, memberSize, "a group"))
                group.members.push_back(m_data.u64(member));
            set.groups.push_back(std::move(group));
        }
        return set;
    }

    /// Where the values were.
    std::vector<Region> regions;

private:
    /// Where each item starts.
    std::vector<std::uint64_t> list(std::uint64_t at, std::uint64_t size, std::string_view what) {
        const std::uint64_t count = m_data.u32(at);
        const std::uint64_t first = count == 0 ? 0 : m_file.follow(at + 4, count * size, what);
        m_allowance.spend(count * size);
        regions.push_back({m_file.start + first, count * size});
        std::vector<std::uint64_t> items(count);
        for (std::uint64_t i = 0; i < count; ++i)
            items[i] = first + i * size;
        return items;
    }

    std::string text(std::uint64_t at) { return m_allowance.copy(m_file.string(at)); }

    void readObject(std::uint64_t at, StoredObject& object) {
        object.name = text(at + ObjectRecord::name);
        object.type = text(at + ObjectRecord::type);
        if (object.type.empty())
            throw Error("The file is damaged: the object has no type.");
        m_data.readWords(at + ObjectRecord::fixed, object.fixed);
        for (const std::uint64_t item :
             list(at + ObjectRecord::parameters, sizeof(Words), "its parameters")) {
            Parameter& parameter = object.parameters.emplace_back();
            m_data.readWords(item, parameter.words);
            const auto pointer = std::ranges::lower_bound(m_file.pointers, item);
            if (parameter.isText()) {
                parameter.text = text(item + 4);
                parameter.words[1] = 0;
            } else if (pointer != m_file.pointers.end() && *pointer < item + sizeof(Words)) {
                throw Error(concat("A parameter of kind ", parameter.words[0],
                                   " holds a pointer, and only text is known to have one."));
            }
        }
    }

    BinaFile m_file;
    const ByteReader& m_data;
    Allowance m_allowance;
};

class FileWriter {
public:
    std::string write(const SetFile& set) {
        m_file.allocate(Header::size, 1);
        set.heading.copy(m_file.data.data(), Header::objects);
        const std::uint64_t objects = list(Header::objects, set.objects.size(), ObjectRecord::size);
        std::uint64_t at = objects;
        for (const StoredObject& object : set.objects) {
            m_file.putString(at + ObjectRecord::name, object.name);
            m_file.putString(at + ObjectRecord::type, object.type);
            m_file.putBytes(at + ObjectRecord::fixed, bytesOfWords(object.fixed, ByteOrder::Big));
            at += ObjectRecord::size;
        }
        for (std::size_t row = 0; row < set.objects.size(); ++row)
            writeParameters(objects + row * ObjectRecord::size, set.objects[row].parameters);
        at = list(Header::groups, set.groups.size(), GroupRecord::size);
        for (const StoredGroup& group : set.groups) {
            m_file.putString(at + GroupRecord::name, group.name);
            m_file.putString(at + GroupRecord::function, group.function);
            const std::uint64_t first =
                list(at + GroupRecord::members, group.members.size(), memberSize);
            for (std::size_t i = 0; i < group.members.size(); ++i)
                m_file.put(first + i * memberSize, group.members[i], memberSize);
            at += GroupRecord::size;
        }
        return m_file.finish();
    }

private:
    std::uint64_t list(std::uint64_t at, std::size_t count, std::uint64_t size) {
        const std::uint64_t first = m_file.allocate(count * size, 1);
        m_file.put(at, count, 4);
        if (count > 0)
            m_file.putPointer(at + 4, first);
        return first;
    }

    void writeParameters(std::uint64_t record, std::span<const Parameter> parameters) {
        std::uint64_t at =
            list(record + ObjectRecord::parameters, parameters.size(), sizeof(Words));
        for (const Parameter& parameter : parameters) {
            m_file.putBytes(at, bytesOfWords(parameter.words, ByteOrder::Big));
            if (parameter.isText())
                m_file.putString(at + 4, parameter.text);
            at += sizeof(Words);
        }
    }

    BinaWriter m_file{BinaVersion::One};
};

} // namespace

Letter Parameter::letter() const {
    if (isText() && words[2] != 0)
        return words[4] == 0 ? Letter::MarkedText : Letter::SizedText;
    return words[0] < lettersOfKinds.size() ? Letter{lettersOfKinds[words[0]]} : Letter::Unknown;
}

std::span<const std::uint32_t> Parameter::floats() const {
    return {&words[1], letter() == Letter::Vector ? 3U : letter() == Letter::Float ? 1U : 0U};
}

Words Parameter::plain() const {
    if (letter() == Letter::Unknown)
        return words;
    Words result = of(letter(), text).words;
    result[1] = letter() == Letter::Bool ? std::min(words[1], 1U) : words[1];
    for (std::size_t i = 1; i <= floats().size(); ++i)
        result[i] = std::bit_cast<std::uint32_t>(shownFloat(words[i]));
    return result;
}

Parameter Parameter::of(Letter letter, std::string text) {
    const auto size = static_cast<std::uint32_t>(text.size() + 1);
    if (letter == Letter::MarkedText || letter == Letter::SizedText)
        return {{3, 0, 1, 0, letter == Letter::SizedText ? size : 0}, std::move(text)};
    return {{static_cast<std::uint32_t>(lettersOfKinds.find(static_cast<char>(letter)))},
            std::move(text)};
}

std::string SetFile::usualHeading() {
    return std::string(Header::objects, '\0').replace(Header::name, 4, "test");
}

SetFile SetFile::read(std::string_view file) {
    return FileReader(file).read();
}

std::string SetFile::write(std::string_view previous) const {
    return overPrevious(FileWriter().write(*this), previous, [](std::string_view file) {
        FileReader reader(file);
        return Relaid{FileWriter().write(reader.read()), std::move(reader.regions)};
    });
}

} // namespace setpiece::set06
