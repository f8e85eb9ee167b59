#include "core/text/Error.h"
#include "core/text/Files.h"
#include "core/text/Number.h"
#include "core/types/Template.h"

#include <bit>
#include <unordered_map>
#include <unordered_set>

namespace setpiece {
namespace {

constexpr int maxStructDepth = 64;
constexpr std::uint64_t maxValuesInStruct = 200'000;

std::optional<Base> builtInNamed(std::string_view name) {
    for (auto base = Base::Int8; base < Base::Enum;
         base = static_cast<Base>(static_cast<int>(base) + 1)) {
        if (nameOf(base) == name)
            return base;
    }
    return std::nullopt;
}

std::string descriptionIn(Node definition) {
    const Node languages = definition.find("descriptions");
    if (languages.size() == 0)
        return definition.find("description").asString();
    return (languages.find("en") ? languages.find("en") : languages.begin()).asString();
}

Field simpleField(std::string name, Base base, const StructType* structType = nullptr) {
    Field field;
    field.name = std::move(name);
    field.typeName = nameOf(base);
    field.base = base;
    field.structType = structType;
    return field;
}

void listFields(StructType& type) {
    if (type.parent)
        type.allFields = type.parent->allFields;
    std::unordered_set<std::string_view> names;
    for (const Field* field : type.allFields)
        names.insert(field->name);
    for (const Field& field : type.fields) {
        if (names.insert(field.name).second)
            type.allFields.push_back(&field);
    }
}

} // namespace

class TemplateReader {
public:
    TemplateReader(const SyntaxTree& tree, Template& out) : m_tree(tree), m_out(out) {}

    void read() {
        const Node root = m_tree.root();
        if (!root.is(Kind::Object) || !root.find("objects").is(Kind::Object))
            fail(root, "This is not a type template: it has no \"objects\" map of type names.");
        m_out.format = root.find("format").asString();
        for (const Node definition : section("enums"))
            m_out.m_enums[definition.key()] = readEnum(expect(definition, Kind::Object));
        for (const Node definition : section("structs"))
            m_pending[&m_out.m_structs[definition.key()]].definition =
                expect(definition, Kind::Object);
        for (auto& [name, type] : m_out.m_structs)
            readStruct(type);
        for (auto& [name, type] : m_out.m_structs)
            measure(type, 0);
        for (const Node definition : section("objects"))
            m_out.objects[definition.key()] = readObject(expect(definition, Kind::Object));
        readTags();
    }

private:
    struct Pending {
        Node definition;
        bool entered = false;
        int height = 0;
        std::optional<std::uint64_t> values;
    };

    [[noreturn]] void fail(Node where, const std::string& message) const {
        throw Error::at(m_tree.text.view, where.token().begin, message);
    }

    Node expect(Node node, Kind kind) const { // NOLINT(modernize-use-nodiscard)
        if (node && !node.is(kind))
            fail(node, concat("Expected ", describe(kind), " here, but found ",
                              describe(node.kind()), '.'));
        return node;
    }

    [[nodiscard]] Node section(std::string_view name) const {
        return expect(m_tree.root().find(name), Kind::Object);
    }

    [[nodiscard]] const StructType* structNamed(Node name) const {
        if (expect(name, Kind::String).asString().empty())
            return nullptr;
        const auto found = m_out.m_structs.find(name.asString());
        if (found == m_out.m_structs.end())
            fail(name, concat("The struct ", mention(name.asString()), " is not defined."));
        return &found->second;
    }

    [[nodiscard]] EnumType readEnum(Node definition) const {
        EnumType type;
        if (const Node baseName = definition.find("type")) {
            type.base = builtInNamed(baseName.asString()).value_or(Base::Undefined);
            if (!isInteger(type.base))
                fail(baseName, "An enum's type must be one of the integer types.");
        }
        for (const Node choice : expect(definition.find("values"), Kind::Object)) {
            const Node value = choice.find("value");
            if (!value.is(Kind::Number) || !isIntegerSpelling(value.source()))
                fail(choice,
                     concat("The enum name ", mention(choice.key()), " needs a whole \"value\"."));
            type.choices.push_back(
                {choice.key(), std::string(value.source()), descriptionIn(choice)});
        }
        return type;
    }

    [[nodiscard]] std::uint32_t readCount(Node number, std::uint64_t most,
                                          std::string_view what) const {
        const auto count = number ? toUint64(expect(number, Kind::Number).source()) : 0;
        if (!count || *count > most)
            fail(number, concat(what, " must be a whole number from 0 to ", most, '.'));
        return static_cast<std::uint32_t>(*count);
    }

    void resolveType(Field& field) const {
        if (const auto builtIn = builtInNamed(field.typeName)) {
            field.base = *builtIn;
        } else if (const auto asEnum = m_out.m_enums.find(field.typeName);
                   asEnum != m_out.m_enums.end()) {
            field.base = Base::Enum;
            field.enumType = &asEnum->second;
        } else if (const auto asStruct = m_out.m_structs.find(field.typeName);
                   asStruct != m_out.m_structs.end()) {
            field.base = Base::Struct;
            field.structType = &asStruct->second;
        }
    }

    [[nodiscard]] Field readField(Node definition) const {
        Field field;
        field.name = definition.find("name").asString();
        field.typeName = definition.find("type").asString();
        if (field.name.empty() || field.typeName.empty())
            fail(definition, R"(A field needs a "name" and a "type".)");
        if (field.typeName == "array") {
            field.isArray = true;
            field.typeName = definition.find("subtype").asString();
            const Node size = definition.find("array_size");
            field.arraySize =
                readCount(size ? size : definition.find("size"), 65536, "An array's size");
        }
        resolveType(field);
        field.alignment = readCount(definition.find("alignment"), 4096, "An alignment");
        if (field.alignment != 0 && !std::has_single_bit(field.alignment))
            fail(definition.find("alignment"), "An alignment must be a power of two.");
        field.defaultValue = definition.find("default").toValue();
        field.minimum = definition.find("min_range").toValue();
        field.maximum = definition.find("max_range").toValue();
        field.step = definition.find("step").toValue();
        field.description = descriptionIn(definition);
        return field;
    }

    void readStruct(StructType& type) {
        const Node definition = m_pending[&type].definition;
        type.parent = structNamed(definition.find("parent"));
        const Node fields = expect(definition.find("fields"), Kind::Array);
        type.fields.reserve(fields.size());
        for (const Node field : fields)
            type.fields.push_back(readField(field));
    }

    /// Bounds depth and size here, so that all other code may recurse over a struct.
    const Pending& measure(const StructType& type, int depth) {
        Pending& pending = m_pending[&type];
        const auto refuse = [&](const std::string& cause) {
            fail(pending.definition,
                 concat("The struct ", mention(pending.definition.key()), cause));
        };
        if (depth + pending.height > maxStructDepth)
            refuse(concat(" is nested deeper than the limit of ", maxStructDepth, " structs."));
        if (pending.values)
            return pending;
        if (std::exchange(pending.entered, true))
            refuse(" contains itself or is its own ancestor.");
        const auto valuesIn = [&](const StructType* inner) {
            if (!inner)
                return std::uint64_t{1};
            const Pending& measured = measure(*inner, depth + 1);
            pending.height = std::max(pending.height, measured.height + 1);
            return measured.values.value_or(1);
        };
        std::uint64_t values = valuesIn(type.parent);
        for (const Field& field : type.fields) {
            const bool dynamic = field.isArray && field.arraySize == 0;
            values += dynamic ? 1 : valuesIn(field.structType) * std::max(field.arraySize, 1U);
            if (values > maxValuesInStruct)
                refuse(concat(" holds more than the limit of ", counted(maxValuesInStruct, "value"),
                              '.'));
        }
        pending.values = values;
        listFields(m_out.m_structs[pending.definition.key()]);
        return pending;
    }

    [[nodiscard]] ObjectType readObject(Node definition) const {
        const Node categories = definition.find("categories");
        return {
            structNamed(definition.find("struct")),
            (categories.size() > 0 ? categories.begin() : definition.find("category")).asString()};
    }

    void readTags() {
        for (const Node tag : section("tags")) {
            if (const StructType* type = structNamed(tag.find("struct")))
                m_out.m_tags.fields.push_back(simpleField(tag.key(), Base::Struct, type));
        }
        m_out.m_rangeSpawning.fields = {simpleField("rangeIn", Base::Float32),
                                        simpleField("rangeOut", Base::Float32)};
        m_out.m_tags.fields.push_back(
            simpleField("RangeSpawning", Base::Struct, &m_out.m_rangeSpawning));
        listFields(m_out.m_rangeSpawning);
        listFields(m_out.m_tags);
        m_out.tags = simpleField("tags", Base::Struct, &m_out.m_tags);
    }

    const SyntaxTree& m_tree;
    Template& m_out;
    std::unordered_map<const StructType*, Pending> m_pending;
};

std::shared_ptr<const Template> Template::read(const SyntaxTree& tree, const std::string& path) {
    auto types = std::make_shared<Template>();
    types->path = path;
    blamingFile(path, [&] { TemplateReader(tree, *types).read(); });
    return types;
}

std::shared_ptr<const Template> Template::load(const std::string& path) {
    return read(parseFile(path), path);
}

} // namespace setpiece
