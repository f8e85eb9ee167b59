#include "core/formats/set06/Set06Format.h"

#include "core/formats/Carried.h"
#include "core/formats/LayerExport.h"
#include "core/formats/set06/SetFile.h"
#include "core/text/Number.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <utility>

namespace setpiece {
namespace {

using namespace set06;

/// Other tools give a group these two as custom properties.
constexpr std::array<std::string_view, 2> groupKeys{"function", "objects"};
constexpr std::array<std::string_view, 2> objectKeys{startInactiveKey, drawDistanceKey};

void expect(Node value, Kind kind) {
    if (!value.is(kind))
        throw Error(
            concat("Expected ", describe(kind), ", but found ", describe(value.kind()), '.'));
}

std::uint32_t floatBits(Node number) {
    expect(number, Kind::Number);
    const std::optional<float> nearest = float32In(number);
    if (!nearest)
        throw Error(concat(mention(number.source()), " is too large for a float32."));
    return std::bit_cast<std::uint32_t>(*nearest);
}

std::uint32_t integerBits(Node number) {
    expect(number, Kind::Number);
    const std::optional<std::int64_t> whole = toInt64(number.source());
    if (!whole || !std::in_range<std::int32_t>(*whole))
        throw Error(
            concat(mention(number.source()), " is not a whole number in the range of int32."));
    return static_cast<std::uint32_t>(*whole);
}

/// For a value that no note gives a kind. Throws an Error if no kind fits.
Letter letterFor(Node value) {
    switch (value.kind()) {
    case Kind::Bool:
        return Letter::Bool;
    case Kind::Number:
        return isIntegerSpelling(value.source()) ? Letter::Integer : Letter::Float;
    case Kind::String:
        return idIn(value) ? Letter::Link : Letter::SizedText;
    case Kind::Array:
        return Letter::Vector;
    default:
        throw Error(concat("A .set file cannot hold ", describe(value.kind()), '.'));
    }
}

/// A link is left at zero. Throws an Error that says why the value is not of that kind.
Parameter parameterFrom(Node value, Letter letter) {
    Parameter parameter = Parameter::of(letter, value.asString());
    switch (letter) {
    case Letter::Bool:
        expect(value, Kind::Bool);
        parameter.words[1] = value.asBool() ? 1 : 0;
        break;
    case Letter::Integer:
        parameter.words[1] = integerBits(value);
        break;
    case Letter::Float:
        parameter.words[1] = floatBits(value);
        break;
    case Letter::Vector: {
        if (!value.is(Kind::Array) || value.size() != 3)
            throw Error("Expected a list of three numbers.");
        std::size_t word = 1;
        for (const Node component : value)
            parameter.words[word++] = floatBits(component);
        break;
    }
    case Letter::Link:
        if (!idIn(value))
            throw Error(
                concat(mention(value.source()), " is not an object's id: a UUID in braces."));
        break;
    case Letter::Unknown:
        wordsFrom(value, parameter.words);
        if (parameter.letter() != Letter::Unknown)
            throw changedByHand();
        break;
    case Letter::BareText:
    case Letter::MarkedText:
    case Letter::SizedText:
        expect(value, Kind::String);
        break;
    default:
        throw changedByHand();
    }
    return parameter;
}

class Exporter final : public LayerExport {
public:
    using LayerExport::LayerExport;

private:
    std::string encode(const Objects& objects, std::string_view previous) override {
        if (const Node heading = root().find(notesKey).find("heading"))
            attempt(noObject, {}, [&] { m_set.heading = fromHex(heading); });
        for (const ObjectId id : objects) {
            const SyntaxTree tree = m_values.tree(id);
            if (isGroupOfFile(id, tree.root()))
                continue;
            m_indices.emplace(id, m_indices.size());
            if (const std::string kinds = tree.root().find(notesKey).find("kinds").asString();
                !kinds.empty())
                m_usualKinds.try_emplace({m_level.type(id), kinds.size()}, kinds);
        }
        for (const ObjectId id : objects)
            encodeAlone(id);
        return m_result.failed() ? "" : m_set.write(previous);
    }

    [[nodiscard]] bool isGroupOfFile(ObjectId id, Node object) const {
        return m_level.type(id) == groupRecordType && !object.find(notesKey).find("kinds");
    }

    std::string text(ObjectId id, const ValuePath& path, const std::string& shown, Node notes) {
        return storedText(id, path, shown, notes.find("texts").find(path.back()));
    }

    void encodeAlone(ObjectId id) override {
        const SyntaxTree tree = m_values.tree(id);
        const bool isGroup = isGroupOfFile(id, tree.root());
        noteExtras(id, tree.root(), isGroup ? groupKeys : objectKeys);
        loseScale(id);
        loseParent(id, "A .set file holds no parents");
        if (m_level.source(id) != noObject)
            loseQuietly();
        attempt(id, {}, [&] {
            if (isGroup)
                storeGroup(id, tree.root());
            else
                storeObject(id, tree.root());
        });
    }

    /// Empty if it leads to nothing in this file.
    std::optional<std::uint64_t> indexOf(ObjectId id, const ValuePath& path, const Uuid& link) {
        const ObjectId target = link.isNull() ? noObject : m_level.find(link, m_layer);
        if (const auto index = m_indices.find(target); index != m_indices.end())
            return index->second;
        // It stays only while it leads nowhere.
        if (link.low == strayIndexMark && link.high >= m_indices.size())
            return link.high;
        if (target != noObject)
            lose(id, path,
                 concat("It links to ", mention(m_level.label(target)),
                        ", which is not written to this file, so the link is left out."));
        else if (!link.isNull())
            warn(id, path, "It links to no object, so the link is left out.");
        return std::nullopt;
    }

    void storeGroup(ObjectId id, Node object) {
        const Node notes = object.find(notesKey);
        const auto member = [&](std::string_view key, Kind kind) {
            const Node value = object.find("parameters").find(key)
                                   ? object.find("parameters").find(key)
                                   : object.find(key);
            if (value && !value.is(kind))
                throw Error(concat("A group's ", mention(key), " must be ", describe(kind), '.'));
            return value;
        };
        StoredGroup& group = m_set.groups.emplace_back();
        group.name = text(id, {"name"}, m_level.name(id), notes);
        group.function = text(id, {"parameters", "function"},
                              member("function", Kind::String).asString(), notes);
        for (const Node item : member("objects", Kind::Array)) {
            const ValuePath path{"parameters", "objects"};
            const std::optional<Uuid> link = idIn(item);
            if (!link)
                refuse(id, path, concat(mention(item.source()), " is not an object's id."));
            else if (const std::optional<std::uint64_t> index = indexOf(id, path, *link))
                group.members.push_back(*index);
        }
        for (const Node other : object.find("parameters")) {
            if (std::ranges::count(groupKeys, other.key()) == 0)
                lose(id, {"parameters", other.key()},
                     "A group has no such parameter, so it is left out.");
        }
        if (m_level.world(id) != Mat4(1))
            loseQuietly();
    }

    void storeObject(ObjectId id, Node object) {
        const Node notes = object.find(notesKey);
        StoredObject& stored = m_set.objects.emplace_back();
        stored.name = text(id, {"name"}, m_level.name(id), notes);
        stored.type = text(id, {"type"}, m_level.type(id), notes);
        if (const Node record = notes.find("record"))
            wordsFrom(record, stored.fixed);
        storeFixed(id, object, stored.fixed);
        const std::vector<Node> values = inOrder(object.find("parameters"));
        std::string kinds = notes.find("kinds").asString();
        if (const auto usual = m_usualKinds.find({m_level.type(id), values.size()});
            !notes.find("kinds") && usual != m_usualKinds.end())
            kinds = usual->second;
        for (std::size_t i = 0; i < values.size(); ++i) {
            const ValuePath path{"parameters", values[i].key()};
            attempt(id, path, [&] {
                const Letter letter = i < kinds.size() ? Letter{kinds[i]} : letterFor(values[i]);
                stored.parameters.push_back(parameter(id, path, values[i], letter, notes));
            });
            if (path[1] != std::to_string(i))
                loseQuietly();
        }
    }

    /// Numbered parameters go by their numbers, and named ones by their order.
    static std::vector<Node> inOrder(Node parameters) {
        if (parameters.find(undecodedKey))
            throw Error("Its parameters are bytes from another game's file.");
        std::vector<Node> values;
        std::map<std::size_t, Node> numbered;
        for (const Node value : parameters) {
            values.push_back(value);
            if (const auto number = arrayIndex(value.key()))
                numbered[*number] = value;
        }
        if (numbered.size() != values.size())
            return values;
        for (std::size_t i = 0; i < values.size(); ++i) {
            if (!numbered.contains(i))
                throw Error(
                    concat("It has no parameter ", i, ", and a .set file can leave none out."));
            values[i] = numbered[i];
        }
        return values;
    }

    Parameter parameter(ObjectId id, const ValuePath& path, Node value, Letter letter, Node notes) {
        Parameter fresh = parameterFrom(value, letter);
        if (fresh.isText())
            fresh = Parameter::of(letter, text(id, path, fresh.text, notes));
        if (letter == Letter::Link)
            fresh.words[1] = static_cast<std::uint32_t>(
                indexOf(id, path, idIn(value).value_or(Uuid())).value_or(noLink));
        Parameter before{{}, fresh.text};
        if (const Node noted = notes.find("stored").find(path[1])) {
            wordsFrom(noted, before.words);
            if (before.plain() == fresh.words)
                return before;
        }
        return fresh;
    }

    void storeFixed(ObjectId id, Node object, Fixed::Words& fixed) {
        const auto put = [&](std::size_t word, double number, std::string_view key) {
            if (!fitsFloat32(number))
                refuse(id, {std::string(key)}, "It is too large for a float32.");
            else if (number != 0 || std::isfinite(std::bit_cast<float>(fixed[word])))
                fixed[word] = std::bit_cast<std::uint32_t>(static_cast<float>(number));
        };
        const Transform local = m_level.local(id);
        const bool isRoot = m_level.parent(id) == noObject;
        const bool isAsRead =
            object.find(notesKey) || std::abs(glm::length(local.rotation) - 1) < 2e-3;
        const Vec3 place = isRoot ? local.position : m_level.position(id);
        const Quat turn = isRoot && isAsRead && !m_placements.isMirrored(id)
                              ? local.rotation
                              : m_placements.worldRotation(id);
        std::size_t word = Fixed::position;
        for (const double number : {place.x, place.y, place.z})
            put(word++, number, "position");
        word = Fixed::rotation;
        for (const double number : {turn.x, turn.y, turn.z, turn.w})
            put(word++, number, "rotation");
        const auto property = [&](std::string_view key, Kind kind) {
            const Node value = object.find(key);
            if (value && !value.is(kind))
                refuse(id, {std::string(key)}, concat("It must be ", describe(kind), '.'));
            return value;
        };
        put(Fixed::drawDistance, property(drawDistanceKey, Kind::Number).asDouble(),
            drawDistanceKey);
        fixed[Fixed::flags] &= ~Fixed::inactive;
        if (property(startInactiveKey, Kind::Bool).asBool())
            fixed[Fixed::flags] |= Fixed::inactive;
    }

    SetFile m_set;
    /// These two only for a whole layer.
    std::unordered_map<ObjectId, std::uint64_t> m_indices;
    /// By type and number of parameters: what a new object of that type has.
    std::map<std::pair<std::string, std::size_t>, std::string> m_usualKinds;
};

} // namespace

std::unique_ptr<LayerExport> Set06Format::exporter(const Level& level, LayerId layer,
                                                   const FormatOptions& /*options*/) const {
    return std::make_unique<Exporter>(level, layer);
}

} // namespace setpiece
