#include "core/formats/structs/StructImport.h"

#include "core/formats/structs/CarriedBytes.h"
#include "core/formats/structs/ParameterDecoder.h"

#include <algorithm>

namespace setpiece::structs {
namespace {

constexpr std::size_t noRow = SIZE_MAX;

} // namespace

StructImport::StructImport(const Template* types, Abi abi, std::vector<Kin> objects,
                           ImportedText& out)
    : blocks(abi), fitting(types, blocks), m_types(types), m_objects(std::move(objects)),
      m_out(out) {
    m_rowOfId.reserve(std::ssize(m_objects));
    for (std::size_t row = m_objects.size(); row-- > 0;)
        m_rowOfId.insert(m_objects[row].id, row);
    m_rowOfId.remove(Uuid());
    for (const Kin& object : m_objects)
        m_parents.push_back(m_rowOfId.value(object.parentId, noRow));
    std::vector<std::size_t> reachedFrom(m_objects.size(), noRow);
    for (std::size_t start = 0; start < m_objects.size(); ++start) {
        std::size_t row = start;
        for (; row != noRow && reachedFrom[row] == noRow; row = m_parents[row])
            reachedFrom[row] = start;
        if (row != noRow && reachedFrom[row] == start)
            m_parents[row] = noRow;
    }
}

void StructImport::writeObject(std::size_t row, const std::string& type) {
    const Uuid& parent = m_objects[row].parentId;
    if (m_parents[row] != noRow)
        m_out.key("parentId").string(parent.toString());
    if (!m_out.storedText({"type"}, type))
        m_out.notes.add("type", carriedText(type));
    if (m_parents[row] == noRow && !parent.isNull()) {
        m_out.notes.add("absentParent", Value::string(parent.toString()));
        m_out.complain({}, concat("Its parent ", parent.toString(),
                                  m_rowOfId.contains(parent) ? " makes it its own ancestor"
                                                             : " is not in this file",
                                  ", so it is shown at its world transform, with no parent."));
    }
    writeTransform(row, m_objects[row].transforms, false);
}

void StructImport::writeTransform(std::size_t row, const StoredTransforms& stored, bool isCopy) {
    const bool isChild = m_parents[row] != noRow;
    const Transform shown = shownTransform(stored, isChild);
    const auto shownAs = [](double number) { return static_cast<float>(number) + 0.0F; };
    const Vec3& place = shown.position;
    const Quat& turn = shown.rotation;
    const bool statesTurn = isCopy || turn != Transform().rotation;
    m_out.key("position").floats({shownAs(place.x), shownAs(place.y), shownAs(place.z)});
    if (statesTurn)
        m_out.key("rotation")
            .floats({shownAs(turn.x), shownAs(turn.y), shownAs(turn.z), shownAs(turn.w)});
    if (!areFinite(std::span(stored).subspan(isChild ? 6 : 0, 6)))
        m_out.complain({"position"}, "Its transform holds NaN or infinity. That is shown as 0, and "
                                     "kept until it is edited.");
    if (!m_objects[row].parentId.isNull() || statesTurn || storedTransforms(shown, shown) != stored)
        m_out.notes.add("transforms", carriedTransforms(stored, false));
    if (isChild)
        m_out.notes.add("parentTransform",
                        carriedTransforms(m_objects[m_parents[row]].transforms, true));
}

void StructImport::writeParameters(const std::string& type, const std::optional<Piece>& block,
                                   Fitting::Fit fit, const std::vector<Tag>& tags,
                                   std::uint64_t usualTagLength) {
    const StructType* fields =
        fit == Fitting::Fit::None ? nullptr : m_types->find(type)->parameters;
    const auto range = std::ranges::find_if(tags, &Tag::isRange);
    const std::size_t complaints = m_out.result.oddities.size();
    if (fit == Fitting::Fit::None || fields || range != tags.end()) {
        m_out.key("parameters").open('{');
        if (range != tags.end())
            decodeRange(m_out, blocks, *range);
        if (fit == Fitting::Fit::None)
            writeBytes(type, block);
        else if (fields && block)
            decodeFields(m_out, blocks, *fields, *block);
        m_out.close();
    }
    const bool isInexact = fit == Fitting::Fit::Loose || m_out.result.oddities.size() > complaints;
    if (!tags.empty() &&
        (isInexact || tags.size() > 1 || range == tags.end() || range->length != usualTagLength))
        m_out.notes.add("tags", carriedTags(tags));
    if (isInexact && fields)
        m_out.notes.add("source", carriedPiece(block, blocks.abi()));
}

void StructImport::writeBytes(const std::string& type, const std::optional<Piece>& block) {
    ++m_out.result.unread;
    if (m_types && m_types->find(type)) {
        const std::string cause = blocks.whyUnusable(*m_types, type);
        m_out.complain({"parameters"},
                       concat(cause.empty() ? "Its parameters do not fit the template." : cause,
                              " They are carried as bytes."));
    }
    // Four bytes that equal an object's number may as well be any other value.
    const auto isLink = [&](const Uuid& id) {
        return blocks.abi() != Abi::Narrow && m_rowOfId.contains(id);
    };
    m_out.key(undecodedKey).value(carriedPiece(block, blocks.abi(), isLink));
}

} // namespace setpiece::structs
