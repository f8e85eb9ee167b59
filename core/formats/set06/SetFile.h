#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

/// What a .set file holds.
namespace setpiece::set06 {

constexpr std::string_view notesKey = "set06";
constexpr std::string_view groupRecordType = "group";
constexpr std::string_view drawDistanceKey = "drawDistance";
constexpr std::string_view startInactiveKey = "startInactive";
constexpr std::uint32_t noLink = UINT32_MAX;
/// The low half of the id that stands for an index out of range. The high half is that index.
constexpr std::uint64_t strayIndexMark = 0xBAD;

/// A parameter: its kind, and then its value, padded with zeros.
using Words = std::array<std::uint32_t, 5>;

/// The letters by which the note `kinds` lists an object's parameters. The three for text differ in
/// the words after the pointer: zeros; 1, 0, 0; and 1, 0 and its size, as in the game's own files.
enum class Letter : char {
    Bool = 'b',
    Integer = 'i',
    Float = 'f',
    BareText = 's',
    MarkedText = 't',
    SizedText = 'u',
    Vector = 'v',
    Link = 'l',
    Unknown = 'x'
};

struct Parameter {
    /// The pointer of a text is zero here.
    Words words{};
    std::string text;

    [[nodiscard]] Letter letter() const;
    [[nodiscard]] bool isText() const { return words[0] == 3; }
    /// The words that hold a float.
    [[nodiscard]] std::span<const std::uint32_t> floats() const;
    /// The words of the same value, as we would store it.
    [[nodiscard]] Words plain() const;
    /// With zeros for its value.
    static Parameter of(Letter letter, std::string text = {});
};

/// The words of an object's record, from its flags to its rotation.
struct Fixed {
    static constexpr std::size_t flags = 0, position = 4, drawDistance = 7, rotation = 8;
    static constexpr std::uint32_t usualFlags = 0x40000000, inactive = 1;
    using Words = std::array<std::uint32_t, 12>;
};

struct StoredObject {
    std::string name;
    std::string type;
    Fixed::Words fixed{Fixed::usualFlags};
    std::vector<Parameter> parameters;
};

struct StoredGroup {
    std::string name;
    std::string function;
    std::vector<std::uint64_t> members;
};

struct SetFile {
    /// What precedes the counts: mostly the name of the set.
    std::string heading = usualHeading();
    std::vector<StoredObject> objects;
    std::vector<StoredGroup> groups;

    static std::string usualHeading();
    /// Throws an Error.
    static SetFile read(std::string_view file);
    /// Changes `previous` where it differs from this, if that fits. Otherwise lays a file out anew.
    [[nodiscard]] std::string write(std::string_view previous) const;
};

} // namespace setpiece::set06
