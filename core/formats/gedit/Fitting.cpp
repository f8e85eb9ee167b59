#include "core/formats/gedit/Fitting.h"

#include "core/binary/Bytes.h"

#include <algorithm>

namespace setpiece::gedit {

void Fitting::addStruct(Plan& plan, const StructType& type, std::uint64_t at) {
    for (const Slot& slot : m_blocks.of(type).fields) {
        const Field& field = *slot.field;
        if (isDynamicList(field)) {
            plan.pointers.emplace_back(at + slot.offset, &field);
            plan.zeros.replace(at + slot.offset + ListHeader::count, 16, 16, '\0');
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

Fitting::Fit Fitting::of(const StoredObject& object) {
    const ObjectType* type = m_types ? m_blocks.usableType(*m_types, object.type) : nullptr;
    return type ? of(type->parameters, object.block) : Fit::None;
}

Fitting::Fit Fitting::of(const StructType* type, const std::optional<Piece>& block) {
    const std::uint64_t size = type ? m_blocks.of(*type).size : 0;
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
    if (bytes.find_first_not_of('\0', count * size) != std::string_view::npos)
        return Fit::None;
    Fit fit = Fit::Exact;
    auto next = piece.pointers.begin();
    for (std::uint64_t item = 0; item < count * size && fit != Fit::None; item += size) {
        unsigned char stray = 0;
        for (std::uint64_t i = 0; i < size; ++i)
            stray |= static_cast<unsigned char>(bytes[item + i] & plan.zeros[i]);
        if (stray != 0)
            return Fit::None;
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
    const std::uint64_t count = ByteReader(header).u64(ListHeader::count);
    if (!pointer)
        return count == 0 ? Fit::Loose : Fit::None;
    if ((!pointer->isList && count > 0) ||
        (field.structType && !m_blocks.of(*field.structType).fault.empty()))
        return Fit::None;
    const Fit best =
        ByteReader(header).u64(ListHeader::capacity) == count ? Fit::Exact : Fit::Loose;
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

} // namespace setpiece::gedit
