#pragma once

#include "core/text/Node.h"

#include <map>

namespace setpiece {

enum class Base : std::uint8_t {
    Int8,
    Uint8,
    Int16,
    Uint16,
    Int32,
    Uint32,
    Int64,
    Uint64,
    Bool,
    Char,
    Float32,
    Float64,
    String,
    Reference,
    Vector2,
    Vector3,
    Vector4,
    Quaternion,
    Enum,
    Struct,
    /// The template names a type that it never defines. Only this field is spoilt.
    Undefined
};

inline bool isInteger(Base base) {
    return base <= Base::Uint64;
}
/// 0 for anything but a vector or quaternion.
std::size_t componentCount(Base base);
/// Whether the JSON number is whole and within the range of the integer type.
bool fits(std::string_view number, Base integerType);
std::string_view nameOf(Base builtIn);

struct EnumType {
    struct Choice {
        std::string name;
        /// A JSON integer, since a 64-bit base can be signed or not.
        std::string value;
        std::string description;
    };
    Base base = Base::Int32;
    std::vector<Choice> choices;

    [[nodiscard]] const Choice* named(std::string_view name) const;
};

struct StructType;

struct Field {
    std::string name;
    /// For an array, these four describe its elements.
    std::string typeName;
    Base base = Base::Undefined;
    const EnumType* enumType = nullptr;
    const StructType* structType = nullptr;
    bool isArray = false;
    /// 0 for a dynamic array.
    std::uint32_t arraySize = 0;
    /// 0 for the type's own.
    std::uint32_t alignment = 0;
    /// Null where the template gives none. A hint is a number, or one for each component.
    Value defaultValue, minimum, maximum, step;
    std::string description;

    /// What stands in when a file gives no value.
    [[nodiscard]] Value fallback() const;
    [[nodiscard]] Value elementFallback() const;
};

struct StructType {
    const StructType* parent = nullptr;
    /// Its own, in order.
    std::vector<Field> fields;
    /// Its ancestors' and then its own, with a repeated name only once.
    std::vector<const Field*> allFields;

    [[nodiscard]] const Field* find(std::string_view name) const;
    [[nodiscard]] Value fallback() const;
};

struct ObjectType {
    /// Null if the type has no parameters.
    const StructType* parameters = nullptr;
    std::string category;
};

/// One game's object types, from a file in HedgeLib's template format.
class Template {
public:
    /// These throw an Error with line and cause.
    static std::shared_ptr<const Template> load(const std::string& path);
    static std::shared_ptr<const Template> read(const SyntaxTree& tree,
                                                const std::string& path = {});

    std::string path;
    /// The game's binary format, such as `gedit_v3`.
    std::string format;
    std::map<std::string, ObjectType, std::less<>> objects;
    /// `parameters/tags`, which every type may have. Always holds RangeSpawning.
    Field tags;

    [[nodiscard]] const ObjectType* find(std::string_view type) const;
    /// The field for a member of a type's `parameters`, `tags` included.
    [[nodiscard]] const Field* field(const ObjectType& type, std::string_view name) const;

    Template() = default;
    Template(const Template&) = delete;
    Template& operator=(const Template&) = delete;

private:
    friend class TemplateReader;
    std::map<std::string, EnumType, std::less<>> m_enums;
    std::map<std::string, StructType, std::less<>> m_structs;
    StructType m_tags;
    StructType m_rangeSpawning;
};

} // namespace setpiece
