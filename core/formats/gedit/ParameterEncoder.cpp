#include "core/formats/gedit/ParameterEncoder.h"

#include "core/text/Number.h"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <limits>

namespace setpiece::gedit {

std::uint64_t ParameterEncoder::writeBlock(ObjectId id, const StructType* type, Node parameters) {
    m_object = id;
    m_path.clear();
    m_members.clear();
    m_pending.clear();
    if (!type) {
        writeStruct(Block(), 0, parameters);
        return 0;
    }
    const Block& block = m_blocks.of(*type);
    const std::uint64_t at = m_file.allocate(block.size, std::max(block.alignment, blockAlignment));
    writeStruct(block, at, parameters);
    writePendingLists(0);
    return at;
}

std::optional<ParameterEncoder::Range> ParameterEncoder::rangeIn(ObjectId id, Node parameters) {
    m_object = id;
    m_path.assign({{"tags"}});
    const Node tags = parameters.find("tags");
    if (!expect(tags, Kind::Object))
        return std::nullopt;
    for (const Node tag : tags) {
        if (tag.key(m_scratch) != rangeTag)
            warnOfUnknown(tag, "Only the tag RangeSpawning is known, so this one is left out.");
    }
    m_path.push_back({rangeTag});
    const Node members = tags.find(rangeTag);
    if (!expect(members, Kind::Object))
        return std::nullopt;
    Range range;
    range.fill(std::numeric_limits<float>::max());
    for (const Node member : members) {
        const auto name = std::ranges::find(rangeMembers, member.key(m_scratch));
        if (name == rangeMembers.end()) {
            warnOfUnknown(member, "The tag has no such member, so it is left out.");
            continue;
        }
        m_path.push_back({*name});
        range[name - rangeMembers.begin()] = toFloat32(member);
        m_path.pop_back();
    }
    return range;
}

void ParameterEncoder::writeStruct(const Block& block, std::uint64_t at, Node group) {
    const std::size_t base = m_members.size();
    m_members.resize(base + block.fields.size());
    std::size_t next = 0;
    for (const Node member : group) {
        const std::string_view key = member.key(m_scratch);
        if (m_path.empty() && key == "tags")
            continue;
        if (next >= block.fields.size() || block.fields[next].field->name != key) {
            const auto found = block.slotNamed.find(key);
            if (found == block.slotNamed.end()) {
                warnOfUnknown(member, "The template has no such parameter, so it is left out.");
                continue;
            }
            next = found->second;
        }
        m_members[base + block.fields[next++].first] = member;
    }
    for (const Slot& slot : block.fields) {
        const Node given = m_members[base + slot.first];
        m_path.push_back({slot.field->name});
        writeField(*slot.field, at + slot.offset,
                   given || slot.fallback.tokens.empty() ? given : slot.fallback.root());
        m_path.pop_back();
    }
    m_members.resize(base);
}

void ParameterEncoder::writeField(const Field& field, std::uint64_t at, Node value) {
    if (!field.isArray) {
        writeElement(field, at, value);
        return;
    }
    const Node items = expect(value, Kind::Array) ? value : Node();
    if (field.arraySize == 0) {
        m_pending.push_back({&field, at, items, items.size() > 0 ? m_path : std::vector<Step>()});
        return;
    }
    warnOfSurplus(items, field.arraySize);
    writeItems(field, at, items, field.arraySize);
}

void ParameterEncoder::writeItems(const Field& field, std::uint64_t at, Node items,
                                  std::size_t count) {
    const std::uint64_t stride = m_blocks.elementSize(field);
    Node item = items.begin();
    for (std::size_t i = 0; i < count; ++i) {
        const bool given = i < items.size();
        m_path.push_back({{}, i});
        writeElement(field, at + i * stride, given ? item : Node());
        m_path.pop_back();
        if (given)
            ++item;
    }
}

/// Lists follow their block, and the lists inside a list follow that list.
void ParameterEncoder::writePendingLists(std::size_t first) {
    const std::size_t end = m_pending.size();
    for (std::size_t i = first; i < end; ++i) {
        const PendingList list = std::move(m_pending[i]);
        const std::size_t count = list.items.size();
        const std::uint64_t at =
            m_file.allocate(count * m_blocks.elementSize(*list.field), blockAlignment);
        m_file.putList(list.header, at, count);
        m_path = list.path;
        writeItems(*list.field, at, list.items, count);
        writePendingLists(end);
    }
    m_pending.resize(first);
}

void ParameterEncoder::writeElement(const Field& field, std::uint64_t at, Node value) {
    switch (field.base) {
    case Base::Struct:
        writeStruct(m_blocks.of(*field.structType), at,
                    expect(value, Kind::Object) ? value : Node());
        break;
    case Base::Bool:
        m_file.putInteger(at, expect(value, Kind::Bool) && value.asBool() ? 1 : 0, 1);
        break;
    case Base::Float32:
        m_file.putFloat32(at, toFloat32(value));
        break;
    case Base::Float64:
        if (expect(value, Kind::Number) && !std::isfinite(value.asDouble()))
            refuse(concat(mention(value.source()), " is too large for a float64."));
        m_file.putInteger(at, std::bit_cast<std::uint64_t>(value.asDouble()), 8);
        break;
    case Base::Char:
    case Base::String:
        if (expect(value, Kind::String))
            writeText(field.base, at, value.asString(m_scratch));
        break;
    case Base::Reference:
        writeReference(at, value);
        break;
    default:
        if (componentCount(field.base) > 0)
            writeVector(field.base, at, value);
        else if (value)
            writeInteger(field, at, value);
    }
}

void ParameterEncoder::writeVector(Base base, std::uint64_t at, Node value) {
    if (base == Base::Quaternion)
        m_file.putFloat32(at + 12, 1);
    if (!expect(value, Kind::Array))
        return;
    warnOfSurplus(value, componentCount(base));
    if (value.size() < componentCount(base))
        m_log.warn(m_object, path(),
                   concat("It has ", value.size(), " of ", componentCount(base),
                          " components, so the rest is filled in with ",
                          base == Base::Quaternion ? "0, and w with 1." : "0."));
    Node component = value.begin();
    for (std::size_t i = 0; i < std::min(value.size(), componentCount(base)); ++i, ++component)
        m_file.putFloat32(at + 4 * i, toFloat32(component));
}

void ParameterEncoder::writeText(Base base, std::uint64_t at, std::string_view text) {
    if (text.empty())
        return;
    if (validUtf8Length(text) != text.size()) {
        refuse("The text holds a zero byte or half a surrogate pair, which cannot be stored.");
    } else if (base == Base::String) {
        m_file.putString(at, text);
    } else {
        m_file.putInteger(at, static_cast<unsigned char>(text.front()), 1);
        if (text.size() > 1)
            m_log.warn(m_object, path(), "A char holds one byte, so the rest is left out.");
    }
}

void ParameterEncoder::writeReference(std::uint64_t at, Node value) {
    if (!expect(value, Kind::String))
        return;
    const std::optional<Uuid> id = idIn(value);
    if (!id) {
        refuse(concat(mention(value.asString()), " is not an object's id: a UUID in braces."));
        return;
    }
    m_file.putId(at, *id);
    const ObjectId target = m_level.find(*id, m_level.object(m_object).layer);
    if (target != noObject && m_level.isExcluded(target))
        m_log.warnOfExcluded(m_object, path(), target);
}

void ParameterEncoder::writeInteger(const Field& field, std::uint64_t at, Node value) {
    std::string_view number = value.source();
    if (field.enumType && value.is(Kind::String)) {
        const EnumType::Choice* choice = field.enumType->named(value.asString(m_scratch));
        if (!choice) {
            refuse(concat(mention(value.asString()), " is not a name in the enum ",
                          mention(field.typeName), '.'));
            return;
        }
        number = choice->value;
    } else if (!expect(value, Kind::Number)) {
        return;
    }
    if (!fits(number, storedBase(field))) {
        refuse(concat(mention(number), " is not a whole number in the range of ",
                      nameOf(storedBase(field)), '.'));
        return;
    }
    const std::uint64_t bits = number.starts_with('-')
                                   ? static_cast<std::uint64_t>(toInt64(number).value_or(0))
                                   : toUint64(number).value_or(0);
    m_file.putInteger(at, bits, m_blocks.elementSize(field));
}

float ParameterEncoder::toFloat32(Node number) {
    // Going through a double would round twice.
    float value = 0;
    if (!expect(number, Kind::Number))
        return value;
    const std::string_view text = number.source();
    if (std::from_chars(text.data(), text.data() + text.size(), value).ec == std::errc())
        return value;
    if (std::abs(number.asDouble()) < 1)
        return static_cast<float>(number.asDouble());
    refuse(concat(mention(text), " is too large for a float32."));
    return 0;
}

bool ParameterEncoder::expect(Node value, Kind kind) {
    if (value && !value.is(kind))
        refuse(concat("Expected ", describe(kind), ", but found ", describe(value.kind()), '.'));
    return value.is(kind);
}

void ParameterEncoder::warnOfSurplus(Node items, std::size_t room) {
    if (items.size() > room)
        m_log.warn(m_object, path(),
                   concat("There is room for ", counted(room, "value"), " of the ", items.size(),
                          ", so the rest is left out."));
}

void ParameterEncoder::warnOfUnknown(Node member, std::string_view cause) {
    m_log.warn(m_object, childPath(path(), member.key()), cause);
}

ValuePath ParameterEncoder::path() const {
    ValuePath steps{"parameters"};
    for (const Step& step : m_path)
        steps.push_back(step.key.empty() ? std::to_string(step.index) : std::string(step.key));
    return steps;
}

} // namespace setpiece::gedit
