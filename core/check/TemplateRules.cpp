#include "core/check/Fixes.h"
#include "core/model/Conventions.h"
#include "core/text/Number.h"
#include "core/types/Spelling.h"
#include "core/types/Template.h"

#include <algorithm>

// An object's own parameters against the game's template. Inherited ones are reported at their
// source.
namespace setpiece {
namespace {

void checkAgainstTemplate(Inspection& in);

void writeAsInteger(Transaction& edit, std::span<const Problem> problems) {
    respellCulprits(edit, problems, [](Node number) -> std::optional<std::string> {
        if (!number.is(Kind::Number))
            return std::nullopt;
        return spellLike(number.source(), "0");
    });
}

// One walk finds all of these.
constexpr std::array templateTable{
    Rule{"unknown-type", Severity::Warning, checkAgainstTemplate},
    Rule{"unknown-parameter", Severity::Warning},
    Rule{"wrong-kind", Severity::Warning},
    Rule{"unknown-enum-name", Severity::Warning},
    Rule{"integer-does-not-fit", Severity::Warning},
    Rule{"decimal-for-integer", Severity::Warning, nullptr, nullptr, "Write it as an integer",
         writeAsInteger},
};

/// What the value should be; empty if it is that.
std::string mismatch(const Field& field, Node value) {
    const auto unless = [](bool fits, std::string_view wanted) {
        return fits ? std::string() : std::string(wanted);
    };
    if (const std::size_t count = componentCount(field.base); count > 0) {
        std::array<double, 4> numbers{};
        return value.readNumbers(std::span(numbers).first(count))
                   ? ""
                   : concat("a list of ", count, " numbers");
    }
    switch (field.base) {
    case Base::Undefined:
        return {};
    case Base::Bool:
        return unless(value.is(Kind::Bool), describe(Kind::Bool));
    case Base::Char:
    case Base::String:
        return unless(value.is(Kind::String), describe(Kind::String));
    case Base::Reference:
        return unless(idIn(value).has_value(), "an id in braces");
    case Base::Struct:
        return unless(value.is(Kind::Object), describe(Kind::Object));
    case Base::Enum:
        return unless(value.is(Kind::String) || value.is(Kind::Number), "the name of a choice");
    default:
        return unless(value.is(Kind::Number), describe(Kind::Number));
    }
}

/// What a value is, as against what its field should be.
std::string describeMismatched(const Field& field, Node value) {
    const std::size_t count = componentCount(field.base);
    if (count > 0 && value.is(Kind::Array))
        return value.size() == count ? "a list with an item that is not a finite number"
                                     : concat("a list of ", counted(value.size(), "item"));
    return value.isContainer() ? std::string(describe(value.kind())) : mention(value.source());
}

class Walk {
public:
    explicit Walk(Inspection& in) : m_in(in) {}

    void group(Node value, const StructType* type, const Field* extra = nullptr) {
        for (const Node member : value) {
            m_path.push_back(member.key());
            const Field* field = type ? type->find(m_path.back()) : nullptr;
            if (!field && extra && extra->name == m_path.back())
                field = extra;
            if (field)
                whole(member, *field);
            else if (!extra || m_path.back() != undecodedKey)
                unknown(member, type);
            m_path.pop_back();
        }
    }

private:
    void report(std::string_view code, Node value, const std::string& complaint) {
        m_in.rule = &*std::ranges::find(templateTable, code, &Rule::code);
        m_in.report(value, m_path,
                    concat("The parameter ", mention(joinPath({m_path.begin() + 1, m_path.end()})),
                           ' ', complaint));
    }

    void unknown(Node value, const StructType* type) {
        NearestName nearest(m_path.back());
        for (std::size_t i = 0; type && i < type->allFields.size(); ++i)
            nearest.consider(type->allFields[i]->name);
        report("unknown-parameter", value, concat("is not in the template.", nearest.suggestion()));
    }

    void whole(Node value, const Field& field) {
        if (!field.isArray) {
            element(value, field);
            return;
        }
        if (!value.is(Kind::Array)) {
            report("wrong-kind", value,
                   concat("should be a list, but is ", describe(value.kind()), '.'));
            return;
        }
        if (field.arraySize != 0 && value.size() > field.arraySize)
            report("wrong-kind", value,
                   concat("has ", counted(value.size(), "item"), ", but the game takes ",
                          field.arraySize, '.'));
        std::size_t index = 0;
        for (const Node item : value) {
            m_path.push_back(std::to_string(index++));
            element(item, field);
            m_path.pop_back();
        }
    }

    void integer(Node value, Base base) {
        if (!fits(value.source(), base))
            report("integer-does-not-fit", value,
                   concat("is ", value.source(), ", which does not fit ", nameOf(base), '.'));
        else if (!isIntegerSpelling(value.source()) && m_in.isForOtherTools())
            report("decimal-for-integer", value,
                   concat("is an integer written ", value.source(), ", which libHSON refuses."));
    }

    void enumName(Node value, const EnumType& type) {
        const std::string name = value.asString();
        if (type.named(name))
            return;
        NearestName nearest(name);
        for (const EnumType::Choice& choice : type.choices)
            nearest.consider(choice.name);
        report("unknown-enum-name", value,
               concat("is ", mention(name), ", which is not one of its choices.",
                      nearest.suggestion()));
    }

    void element(Node value, const Field& field) {
        if (const std::string wanted = mismatch(field, value); !wanted.empty())
            report(
                "wrong-kind", value,
                concat("should be ", wanted, ", but is ", describeMismatched(field, value), '.'));
        else if (field.base == Base::Struct)
            group(value, field.structType);
        else if (field.base == Base::Enum && value.is(Kind::String))
            enumName(value, *field.enumType);
        else if (field.base == Base::Enum || isInteger(field.base))
            integer(value, field.enumType ? field.enumType->base : field.base);
    }

    Inspection& m_in;
    ValuePath m_path{"parameters"};
};

void checkAgainstTemplate(Inspection& in) {
    if (!in.types || in.level.type(in.id).empty() || isGroup(in.level, in.id))
        return;
    const std::string& name = in.level.type(in.id);
    if (const ObjectType* type = in.types->find(name)) {
        if (const Node parameters = in.root().find("parameters"); parameters.is(Kind::Object))
            Walk(in).group(parameters, type->parameters, &in.types->tags);
    } else if (in.record().has(Property::Type)) {
        NearestName nearest(name);
        for (const auto& known : in.types->objects)
            nearest.consider(known.first);
        in.report({"type"}, concat("The type ", mention(name), " is not in the template.",
                                   nearest.suggestion()));
    }
}

} // namespace

std::span<const Rule> templateRules() {
    return templateTable;
}

} // namespace setpiece
