#include "core/formats/structs/Fitting.h"

#include "core/binary/Bytes.h"

#include <algorithm>

namespace setpiece::structs {

void Fitting::addStruct(Plan& plan, const StructType& type, std::uint64_t at) {
    for (const Slot& slot : m_blocks.of(type).fields) {
        const Field& field = *slot.field;
        if (isDynamicList(field)) {
            plan.pointers.emplace_back(at + slot.offset, &field);
            const std::uint64_t word = wordSize(m_blocks.abi());
            const std::uint64_t counts = countWords(m_blocks.abi()) * word;
            plan.zeros.replace(at + slot.offset + word, counts, counts, '\0');
            continue;
        }
        for (std::uint64_t i = 0; i < std::max(field.arraySize, 1U); ++i)
            addElement(plan, field, at + slot.offset + i * m_blocks.elementSize(field));
    }
}

void Fitting::addElement(Plan& plan, const Field& field, std::uint64_t at) {
    const std::uint64_t size = m_blocks.elementSize(field);
    if (field.structType)
        addStruct(plan, *field.structType, at);
    else if (field.base == Base::String)
        plan.pointers.emplace_back(at, nullptr);
    else
        plan.zeros.replace(at, size, size, field.base == Base::Bool ? '\xFE' : '\0');
}

Fitting::Fit Fitting::of(const std::string& type, const std::optional<Piece>& block,
                         bool isVouchedFor) {
    const ObjectType* known = m_types ? m_blocks.usableType(*m_types, type) : nullptr;
    return known ? of(known->parameters, block, isVouchedFor) : Fit::None;
}

Fitting::Fit Fitting::of(const StructType* type, const std::optional<Piece>& block,
                         bool isVouchedFor) {
    m_withStrays = isVouchedFor ? Fit::Loose : Fit::None;
    const std::uint64_t size = type ? m_blocks.of(*type).size : 0;
    if (!block && size == 0 && m_blocks.abi() == Abi::Narrow)
        return Fit::Exact;
    if (!block)
        return !type ? Fit::Exact : size == 0 ? Fit::Loose : Fit::None;
    if (type && size == 0 && block->isShared)
        return Fit::Exact;
    if (!type || block->bytes.size() < size || block->bytes.size() >= size + blockAlignment)
        return Fit::None;
    const auto [plan, isNew] = m_plans.try_emplace(type);
    if (isNew) {
        plan->second.zeros.assign(size, '\xFF');
        addStruct(plan->second, *type, 0);
    }
    return ofItems(plan->second, *block, 1);
}

Fitting::Fit Fitting::ofItems(const Plan& plan, const Piece& piece, std::uint64_t count) {
    const std::string_view bytes = piece.bytes;
    const std::uint64_t size = plan.zeros.size();
    Fit fit = bytes.find_first_not_of('\0', count * size) == std::string_view::npos ? Fit::Exact
                                                                                    : m_withStrays;
    auto next = piece.pointers.begin();
    for (std::uint64_t item = 0; item < count * size && fit != Fit::None; item += size) {
        unsigned char stray = 0;
        for (std::uint64_t i = 0; i < size; ++i)
            stray |= static_cast<unsigned char>(bytes[item + i] & plan.zeros[i]);
        if (stray != 0)
            fit = std::min(fit, m_withStrays);
        for (const auto& [offset, list] : plan.pointers) {
            const Pointer* pointer =
                next != piece.pointers.end() && next->at == item + offset ? &*next++ : nullptr;
            if (list)
                fit = std::min(fit, ofList(*list, bytes.substr(item + offset), pointer));
            else if (pointer && pointer->text.empty())
                fit = std::min(fit, pointer->isList ? Fit::None : Fit::Loose);
        }
    }
    return next == piece.pointers.end() ? fit : Fit::None;
}

Fitting::Fit Fitting::ofList(const Field& field, std::string_view header, const Pointer* pointer) {
    const Abi abi = m_blocks.abi();
    const auto word = [&](std::uint64_t index) {
        return ByteReader(header).integer(index * wordSize(abi), wordSize(abi));
    };
    const std::uint64_t count = word(1);
    if (!pointer)
        return count > 0 ? Fit::None : abi == Abi::Narrow ? Fit::Exact : Fit::Loose;
    if ((!pointer->isList && count > 0) ||
        (field.structType && !m_blocks.of(*field.structType).fault.empty()))
        return Fit::None;
    const bool isUsual = abi == Abi::Narrow ? count > 0 : word(2) == count;
    const Fit best = isUsual ? Fit::Exact : Fit::Loose;
    if (count == 0)
        return best;
    const std::uint64_t size = m_blocks.elementSize(field);
    if (size == 0 || count > pointer->items.bytes.size() / size)
        return Fit::None;
    const auto [plan, isNew] = m_plans.try_emplace(&field);
    if (isNew) {
        plan->second.zeros.assign(size, '\xFF');
        addElement(plan->second, field, 0);
    }
    return std::min(best, ofItems(plan->second, pointer->items, count));
}

} // namespace setpiece::structs
