#include "core/formats/structs/Blocks.h"

#include "core/binary/Bytes.h"
#include "core/text/Parser.h"

#include <algorithm>

namespace setpiece::structs {
namespace {

struct Extent {
    std::uint64_t size;
    std::uint64_t alignment;
};

Extent extentOf(Base builtIn, Abi abi) {
    switch (builtIn) {
    case Base::Int16:
    case Base::Uint16:
        return {2, 2};
    case Base::Int32:
    case Base::Uint32:
    case Base::Float32:
        return {4, 4};
    case Base::Int64:
    case Base::Uint64:
    case Base::Float64:
        return {8, 8};
    case Base::String:
        return {2 * wordSize(abi), wordSize(abi)};
    case Base::Reference:
        return {abi == Abi::Narrow ? 4U : 16U, wordSize(abi)};
    case Base::Vector2:
        return {8, 4};
    case Base::Vector3:
        return {12, abi == Abi::Narrow ? 16U : 4U};
    case Base::Vector4:
    case Base::Quaternion:
        return {16, 16};
    default:
        return {1, 1};
    }
}

bool isPaddedAfter(const Field& field) {
    return field.isArray ? field.arraySize == 0 : storedBase(field) >= Base::String;
}

} // namespace

const Template* templateIn(const FormatOptions& options, const GameFormat& format) {
    if (options.types && options.types->format != format.templateFormat())
        throw Error(concat("The template ", mention(fileNameOf(options.types->path)),
                           " is for the format ", mention(options.types->format), ", but a ",
                           format.extension(), " file needs one for ",
                           mention(format.templateFormat()), '.'));
    return options.types.get();
}

Base storedBase(const Field& field) {
    return field.enumType ? field.enumType->base : field.base;
}

ValuePath pathOf(std::span<const ParameterStep> steps) {
    ValuePath path{"parameters"};
    for (const ParameterStep& step : steps)
        path.push_back(step.key.empty() ? std::to_string(step.index) : std::string(step.key));
    return path;
}

const Block& Blocks::of(const StructType& type) {
    if (const auto known = m_blocks.find(&type); known != m_blocks.end())
        return known->second;
    Block block = type.parent ? of(*type.parent) : Block();
    if (m_abi == Abi::Pc)
        block.end = block.size;
    block.fields.reserve(block.fields.size() + type.fields.size());
    for (const Field& field : type.fields)
        append(block, field);
    block.size = m_abi == Abi::Narrow ? block.end : alignUp(block.end, block.alignment);
    return m_blocks[&type] = std::move(block);
}

void Blocks::append(Block& block, const Field& field) {
    Extent extent = extentOf(storedBase(field), m_abi);
    if (field.base == Base::Undefined)
        block.fault = concat("The template does not define ", mention(field.typeName),
                             ", the type of the parameter ", mention(field.name), '.');
    if (isDynamicList(field)) {
        extent = {listSize(m_abi), wordSize(m_abi)};
    } else if (field.structType) {
        const Block& inner = of(*field.structType);
        extent = {inner.size, inner.alignment};
        if (!inner.fault.empty())
            block.fault = inner.fault;
    }
    const std::uint64_t alignment = field.alignment != 0 ? field.alignment : extent.alignment;
    Slot slot{&field, alignUp(block.end, alignment), extent.size * std::max(field.arraySize, 1U),
              block.slotNamed.try_emplace(field.name, block.fields.size()).first->second};
    if (!field.defaultValue.is(Kind::Null) && !field.isArray && !field.structType)
        slot.fallback = parse(SharedText::of(writeValue(field.defaultValue, {})));
    block.end = slot.offset + slot.size;
    if (isPaddedAfter(field))
        block.end = alignUp(block.end, alignment);
    block.alignment = std::max(block.alignment, alignment);
    block.fields.push_back(std::move(slot));
}

std::string Blocks::whyUnusable(const Template& types, std::string_view typeName) {
    const ObjectType* type = types.find(typeName);
    if (!type)
        return concat("The type ", mention(typeName), " is not in the template.");
    if (!type->parameters)
        return {};
    const Block& block = of(*type->parameters);
    if (block.slotNamed.contains(types.tags.name))
        return concat("The template gives ", mention(typeName),
                      " a parameter named \"tags\", which is where HSON keeps an object's tags.");
    return block.fault;
}

const ObjectType* Blocks::usableType(const Template& types, const std::string& typeName) {
    const auto [known, isNew] = m_usable.try_emplace(typeName);
    if (isNew && whyUnusable(types, typeName).empty())
        known->second = types.find(typeName);
    return known->second;
}

std::uint64_t Blocks::elementSize(const Field& field) {
    if (!field.structType)
        return extentOf(storedBase(field), m_abi).size;
    const Block& block = of(*field.structType);
    if (!block.fault.empty())
        throw Error(block.fault);
    return block.size;
}

} // namespace setpiece::structs
