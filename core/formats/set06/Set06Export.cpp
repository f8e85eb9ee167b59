#include "core/formats/set06/Set06Format.h"

#include "core/formats/Carried.h"
#include "core/formats/ExportLog.h"
#include "core/formats/Placements.h"
#include "core/formats/set06/ParameterValues.h"
#include "core/text/Number.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>

namespace setpiece::set06 {
namespace {

/// Other tools give a group these two as custom properties.
constexpr std::array<std::string_view, 2> groupKeys{"function", "objects"};
constexpr std::array<std::string_view, 2> objectKeys{startInactiveKey, drawDistanceKey};

class Exporter {
public:
    Exporter(const Level& level, LayerId layer) : m_level(level), m_layer(layer) {}

    Exported write(std::string_view previous) {
        if (const Node heading =
                m_level.layer(m_layer).frame->root().find(notesKey).find("heading"))
            attempt(noObject, {}, [&] { m_set.heading = fromHex(heading); });
        const Objects objects = m_log.objectsToWrite(m_layer);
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
            store(id);
        if (!m_result.failed())
            m_result.bytes = m_set.write(previous);
        return std::move(m_result);
    }

    std::vector<Notice> inspect(ObjectId id) {
        if (m_log.isSound(id))
            store(id);
        return std::move(m_result.notices);
    }

private:
    void attempt(ObjectId id, const ValuePath& path, const std::function<void()>& work) {
        try {
            work();
        } catch (const Error& error) {
            m_log.refuse(id, path, error.what());
        }
    }

    [[nodiscard]] bool isGroupOfFile(ObjectId id, Node object) const {
        return m_level.type(id) == groupType && !object.find(notesKey).find("kinds");
    }

    std::string text(ObjectId id, const ValuePath& path, const std::string& shown, Node notes) {
        const Node noted = notes.find("texts").find(path.back());
        return m_log.storedText(id, path, shown, noted ? textFrom(noted) : "");
    }

    void store(ObjectId id) {
        const SyntaxTree tree = m_values.tree(id);
        const bool isGroup = isGroupOfFile(id, tree.root());
        m_log.noteExtras(id, tree.root(), isGroup ? groupKeys : objectKeys);
        m_log.loseScale(id, m_placements.isMirrored(id));
        m_log.loseParent(id, "A .set file holds no parents");
        if (m_level.source(id) != noObject)
            m_log.loseQuietly();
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
            m_log.lose(id, path,
                       concat("It links to ", mention(m_level.label(target)),
                              ", which is not written to this file, so the link is left out."));
        else if (!link.isNull())
            m_log.warn(id, path, "It links to no object, so the link is left out.");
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
                m_log.refuse(id, path, concat(mention(item.source()), " is not an object's id."));
            else if (const std::optional<std::uint64_t> index = indexOf(id, path, *link))
                group.members.push_back(*index);
        }
        for (const Node other : object.find("parameters")) {
            if (std::ranges::count(groupKeys, other.key()) == 0)
                m_log.lose(id, {"parameters", other.key()},
                           "A group has no such parameter, so it is left out.");
        }
        if (m_level.world(id) != Mat4(1))
            m_log.loseQuietly();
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
                m_log.loseQuietly();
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
            if (plain(before).words == fresh.words)
                return before;
        }
        return fresh;
    }

    void storeFixed(ObjectId id, Node object, Fixed::Words& fixed) {
        const auto put = [&](std::size_t word, double number, std::string_view key) {
            if (!fitsFloat32(number))
                m_log.refuse(id, {std::string(key)}, "It is too large for a float32.");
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
                m_log.refuse(id, {std::string(key)}, concat("It must be ", describe(kind), '.'));
            return value;
        };
        put(Fixed::drawDistance, property(drawDistanceKey, Kind::Number).asDouble(),
            drawDistanceKey);
        fixed[Fixed::flags] &= ~Fixed::inactive;
        if (property(startInactiveKey, Kind::Bool).asBool())
            fixed[Fixed::flags] |= Fixed::inactive;
    }

    const Level& m_level;
    LayerId m_layer;
    Exported m_result;
    ExportLog m_log{m_level, m_result};
    EffectiveValues m_values{m_level};
    Placements m_placements{m_level};
    SetFile m_set;
    /// These two only for a whole layer.
    std::unordered_map<ObjectId, std::uint64_t> m_indices;
    /// By type and number of parameters: what a new object of that type has.
    std::map<std::pair<std::string, std::size_t>, std::string> m_usualKinds;
};

} // namespace
} // namespace setpiece::set06

namespace setpiece {

Exported Set06Format::write(const Level& level, LayerId layer, const FormatOptions& /*options*/,
                            std::string_view previous) const {
    return set06::Exporter(level, layer).write(previous);
}

std::vector<Notice> Set06Format::inspect(const Level& level, ObjectId id,
                                         const FormatOptions& /*options*/) const {
    return set06::Exporter(level, level.object(id).layer).inspect(id);
}

} // namespace setpiece
