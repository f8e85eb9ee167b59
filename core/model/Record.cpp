#include "core/model/Record.h"

#include "core/text/Error.h"
#include "core/text/Parser.h"
#include "core/text/SyntaxTraps.h"

#include <algorithm>
#include <cmath>
#include <unordered_set>

namespace setpiece {
namespace {

bool hasRepeatedKey(Node object, KeyFilter& allKeys) {
    constexpr std::size_t fewEnoughToCompare = 100;
    std::string scratch;
    KeyFilter seen;
    bool repeated = false;
    for (const Node member : object) {
        const std::string_view key = member.key(scratch);
        const std::size_t bit = keyFilterBit(key);
        if (seen[bit] && object.size() <= fewEnoughToCompare) {
            std::string other;
            for (Node earlier = object.begin(); earlier != member; ++earlier)
                repeated |= earlier.key(other) == key;
        }
        seen[bit] = allKeys[bit] = true;
    }
    if (object.size() <= fewEnoughToCompare)
        return repeated;
    std::unordered_set<std::string> keys;
    for (const Node member : object)
        keys.emplace(member.key(scratch));
    return keys.size() != object.size();
}

bool isNumberList(const Value& value, std::size_t count) {
    return value.is(Kind::Array) && value.children().size() == count &&
           std::ranges::all_of(value.children(), [](const Value& item) {
               return item.is(Kind::Number) && std::isfinite(item.asDouble());
           });
}

bool readId(Node value, Uuid& out) {
    const std::optional<Uuid> id = idIn(value);
    out = id.value_or(Uuid());
    return id.has_value();
}

bool readString(Node value, std::string& out) {
    std::string scratch;
    out = value.asString(scratch);
    return value.is(Kind::String);
}

bool readProperty(Record& record, Property property, Node value) {
    switch (property) {
    case Property::Id:
        return readId(value, record.id) && !record.id.isNull();
    case Property::Name:
        return readString(value, record.name);
    case Property::ParentId:
        return readId(value, record.parentId);
    case Property::InstanceOf:
        return readId(value, record.instanceOf);
    case Property::Type:
        return readString(value, record.type) && !record.type.empty();
    case Property::Position:
    case Property::Scale: {
        std::array<double, 3> xyz{};
        if (!value.readNumbers(xyz))
            return false;
        (property == Property::Scale ? record.local.scale
                                     : record.local.position) = {xyz[0], xyz[1], xyz[2]};
        return true;
    }
    case Property::Rotation: {
        std::array<double, 4> xyzw{0, 0, 0, 1};
        const bool read = value.readNumbers(xyzw);
        record.local.rotation = Quat(xyzw[3], xyzw[0], xyzw[1], xyzw[2]);
        return read;
    }
    case Property::IsEditorVisible:
        record.isEditorVisible = value.asBool(true);
        return value.is(Kind::Bool);
    case Property::IsExcluded:
        record.isExcluded = value.asBool(false);
        return value.is(Kind::Bool);
    case Property::Parameters:
        return value.is(Kind::Object);
    }
    return false;
}

/// A value and all that is inside it, and the text that their offsets count from.
std::pair<std::span<const Token>, const char*> subtreeOf(Node value) {
    return {{&value.token(), value.token().span}, value.source().data() - value.token().begin};
}

void collectLinks(Node parameters, std::vector<Uuid>& links) {
    const auto [tokens, text] = subtreeOf(parameters);
    for (const Token& token : tokens) {
        if (token.end - token.begin < 40 || token.kind != Kind::String)
            continue;
        if (const auto id = idIn(Node(&token, text)); id && !id->isNull())
            links.push_back(*id);
    }
}

} // namespace

std::optional<Property> propertyNamed(std::string_view key) {
    for (std::size_t i = 0; i < propertyKeys.size(); ++i) {
        if (propertyKeys[i] == key)
            return static_cast<Property>(i);
    }
    return std::nullopt;
}

Value toValue(const Vec3& vector) {
    return Value::numbers(std::array{vector.x, vector.y, vector.z});
}

Value toValue(const Quat& rotation) {
    return Value::numbers(std::array{rotation.x, rotation.y, rotation.z, rotation.w});
}

std::optional<Value> defaultOf(Property property) {
    switch (property) {
    case Property::Position:
        return toValue(Transform().position);
    case Property::Rotation:
        return toValue(Transform().rotation);
    case Property::Scale:
        return toValue(Transform().scale);
    case Property::IsEditorVisible:
    case Property::IsExcluded:
        return Value::boolean(property == Property::IsEditorVisible);
    default:
        return std::nullopt;
    }
}

std::string whyNot(Property property, const Value& value) {
    const auto unless = [&](bool fits, std::string_view shape) {
        return fits ? std::string() : concat(keyOf(property), " must be ", shape, '.');
    };
    const auto id = idIn(value);
    switch (property) {
    case Property::Id:
        if (id && id->isNull())
            return "id must not be all zeros, which means \"no object\".";
        [[fallthrough]];
    case Property::ParentId:
    case Property::InstanceOf:
        return unless(id.has_value(),
                      "a UUID in braces, like \"{11111111-2222-3333-4444-555555555555}\"");
    case Property::Name:
        return unless(value.is(Kind::String), "text");
    case Property::Type:
        return unless(value.is(Kind::String) && !value.text().empty(), "text that is not empty");
    case Property::Position:
    case Property::Scale:
        return unless(isNumberList(value, 3), "a list of three finite numbers");
    case Property::Rotation:
        return unless(isNumberList(value, 4), "a quaternion: a list of four finite numbers");
    case Property::IsEditorVisible:
    case Property::IsExcluded:
        return unless(value.is(Kind::Bool), "true or false");
    case Property::Parameters:
        return unless(value.is(Kind::Object), "a group of named values, in { }");
    }
    return {};
}

std::string whyNotAName(std::string_view key) {
    if (key.empty())
        return "A name must not be empty.";
    if (key.find('/') != std::string_view::npos)
        return concat("The name ", mention(key),
                      " holds a slash, which separates the steps of a path.");
    return {};
}

std::optional<Uuid> idIn(Node value) {
    std::string scratch;
    return Uuid::parse(value.asString(scratch));
}

std::optional<Uuid> idIn(const Value& value) {
    return value.is(Kind::String) ? Uuid::parse(value.text()) : std::nullopt;
}

std::size_t keyFilterBit(std::string_view key) {
    if (key.empty())
        return 0;
    const auto folded = [&](std::size_t i) { return static_cast<unsigned char>(key[i]) & 0x1FU; };
    return (key.size() * 97 + folded(0) * 31 + folded(key.size() / 2) * 7 +
            folded(key.size() - 1) * 139) %
           KeyFilter().size();
}

Oddities survey(Node value, KeyFilter& keys) {
    Oddities found;
    found.notAnObject = !value.is(Kind::Object);
    const bool holdsSlash = value.source().find('/') != std::string_view::npos;
    const auto [tokens, text] = subtreeOf(value);
    std::optional<std::size_t> firstLineEnd;
    for (const Token& token : tokens) {
        const Node node(&token, text);
        if (token.keyEnd != token.keyBegin &&
            (holdsSlash || token.keyEscaped || token.keyEnd - token.keyBegin == 2))
            found.illegalName |= !whyNotAName(node.key()).empty();
        if (token.kind == Kind::Object)
            found.repeatedKey |= hasRepeatedKey(node, keys);
        found.null |= token.kind == Kind::Null;
        if (token.quoting >= Quoting::None) {
            found.nonFinite |= isNonFiniteWord(node.source());
            found.doubtfulText |= token.kind == Kind::String && mayMislead(node.source());
            // Only the string that holds the first line end can start on the first line and span
            // two.
            if (token.quoting == Quoting::Multiline && !found.columnMatters) {
                if (!firstLineEnd)
                    firstLineEnd = value.token().begin +
                                   std::min(value.source().find('\n'), value.source().size());
                found.columnMatters = token.begin < *firstLineEnd && *firstLineEnd < token.end;
            }
        }
    }
    return found;
}

void Record::read(Node object, HjsonUse use) {
    const std::uint32_t start = object.token().begin;
    item.body = object.source();
    item.quoteless = object.is(Kind::String) && object.token().quoting == Quoting::None;
    hjson = {use.what ? use.offset - start : 0, use.what};
    oddities = survey(object, keys);
    if (oddities.notAnObject)
        return;
    std::array<Node, propertyKeys.size()> values;
    std::string scratch;
    for (const Node member : object) {
        if (const auto property = propertyNamed(member.key(scratch)))
            values[static_cast<std::size_t>(*property)] = member;
    }
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (!values[i])
            continue;
        const auto property = static_cast<Property>(i);
        specified |= bit(property);
        if (!readProperty(*this, property, values[i]))
            malformed |= bit(property);
        else if (property == Property::Parameters)
            collectLinks(values[i], links);
        else if (property >= Property::Position && property <= Property::Scale)
            transformSpans[i - static_cast<std::size_t>(Property::Position)] = {
                values[i].token().begin - start, values[i].token().end - start};
    }
}

SyntaxTree Record::parse() const {
    return Parser(item.body, column).parseDocument(Parser::Root::Value);
}

std::shared_ptr<Record> Record::withBody(const SyntaxTree& body) const {
    auto record = std::make_shared<Record>();
    record->item = item;
    record->bodyOwner = body.text.owner ? body.text.owner : bodyOwner;
    record->triviaOwner = triviaOwner ? triviaOwner : bodyOwner;
    record->column = column;
    record->read(body.root(), body.hjson);
    return record;
}

std::shared_ptr<Record> Record::withTrivia(std::string_view lead, std::string_view trail) const {
    auto record = std::make_shared<Record>(*this);
    const SharedText trivia = SharedText::of(concat(lead, trail, '\n'));
    record->triviaOwner = trivia.owner;
    record->item.setLead(trivia.view.substr(0, lead.size()));
    record->item.takeTrail(trivia.view.substr(lead.size()));
    return record;
}

} // namespace setpiece
