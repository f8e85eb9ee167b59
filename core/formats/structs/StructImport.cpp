#include "core/formats/structs/StructImport.h"

#include "core/formats/structs/CarriedBytes.h"

#include <algorithm>

namespace setpiece::structs {

StructImport::StructImport(const Template* types, Abi abi, std::vector<Kin> objects,
                           ImportedText& out)
    : m_types(types), m_blocks(abi), m_objects(std::move(objects)), m_out(out) {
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

void StructImport::begin(std::size_t row) {
    m_row = row;
    m_notes = {};
    m_out.item().open('{');
}

void StructImport::end(std::string_view notesKey, Value own) {
    m_notes.addTo(own);
    if (!own.children().empty())
        m_out.key(notesKey).value(own);
    m_out.close();
    ++m_written;
}

Imported StructImport::finish() {
    m_result.text = m_out.finish();
    return std::move(m_result);
}

void StructImport::complain(ValuePath path, std::string cause) {
    m_result.oddities.push_back({m_written, std::move(path), std::move(cause)});
}

std::string StructImport::writeText(const char* key, const std::string& bytes) {
    const std::string text = readableText(bytes);
    m_out.key(key).string(text);
    if (text == bytes)
        return {};
    complain({key}, std::string(notUtf8Cause));
    return bytes;
}

void StructImport::writeParent() {
    const Uuid& parent = m_objects[m_row].parentId;
    if (parentRow() != noRow) {
        m_out.key("parentId").string(parent.toString());
    } else if (!parent.isNull()) {
        m_notes.absentParent = parent;
        complain({}, concat("Its parent ", parent.toString(),
                            m_rowOfId.contains(parent) ? " makes it its own ancestor"
                                                       : " is not in this file",
                            ", so it is shown at its world transform, with no parent."));
    }
}

void StructImport::writeTransform(const StoredTransforms& stored, const StoredTransforms* parent,
                                  bool isCopy) {
    const Transform shown = shownTransform(stored, parent != nullptr);
    const auto shownAs = [](double number) { return static_cast<float>(number) + 0.0F; };
    const Vec3& place = shown.position;
    const Quat& turn = shown.rotation;
    const bool statesTurn = isCopy || turn != Transform().rotation;
    m_out.key("position").floats({shownAs(place.x), shownAs(place.y), shownAs(place.z)});
    if (statesTurn)
        m_out.key("rotation")
            .floats({shownAs(turn.x), shownAs(turn.y), shownAs(turn.z), shownAs(turn.w)});
    if (!isFinite(stored, parent != nullptr))
        complain({"position"}, "Its transform holds NaN or infinity. That is shown as 0, and "
                               "kept until it is edited.");
    if (parent)
        m_notes.transforms = {stored, *parent};
    else if (!m_objects[m_row].parentId.isNull() || statesTurn ||
             storedTransforms(shown, shown) != stored)
        m_notes.transforms = {stored};
}

bool StructImport::writeParameters(const std::string& type, const std::optional<Piece>& block,
                                   const std::vector<Tag>& tags, std::uint64_t usualTagLength,
                                   bool isVouchedFor) {
    const Fitting::Fit fit = m_fitting.of(type, block, isVouchedFor);
    const StructType* fields =
        fit == Fitting::Fit::None ? nullptr : m_types->find(type)->parameters;
    const auto range = std::ranges::find_if(tags, &Tag::isRange);
    const std::size_t complaints = m_result.oddities.size();
    if (fit == Fitting::Fit::None || fields || range != tags.end()) {
        m_out.key("parameters").open('{');
        if (range != tags.end())
            m_decoder.writeRange(*range);
        if (fit == Fitting::Fit::None)
            writeBytes(type, block);
        else if (fields && block)
            m_decoder.writeFields(*fields, *block);
        m_out.close();
    }
    const bool isInexact = fit == Fitting::Fit::Loose || m_result.oddities.size() > complaints;
    if (isInexact && fields)
        m_notes.source = carriedPiece(block, m_blocks.abi());
    if (!tags.empty() &&
        (isInexact || tags.size() > 1 || range == tags.end() || range->length != usualTagLength))
        m_notes.tags = tags;
    return fit != Fitting::Fit::None;
}

void StructImport::writeBytes(const std::string& type, const std::optional<Piece>& block) {
    ++m_result.unread;
    if (m_types && m_types->find(type)) {
        const std::string cause = m_blocks.whyUnusable(*m_types, type);
        complain({"parameters"},
                 concat(cause.empty() ? "Its parameters do not fit the template." : cause,
                        " They are carried as bytes."));
    }
    // Four bytes that equal an object's number may as well be any other value.
    const auto isLink = [&](const Uuid& id) {
        return m_blocks.abi() != Abi::Narrow && m_rowOfId.contains(id);
    };
    m_out.key(undecodedKey).value(carriedPiece(block, m_blocks.abi(), isLink));
}

} // namespace setpiece::structs
