#include "core/model/Level.h"

#include <algorithm>

// Putting a layer's text together, and finding places in it.
namespace setpiece {
namespace {

/// Puts the next body at the column that its multiline strings were written for.
void restoreColumn(Pieces& pieces, std::uint32_t column, std::string_view newline) {
    std::uint32_t current = 0;
    for (std::size_t i = pieces.views().size(); i-- > 0;) {
        const std::string_view piece = pieces.views()[i];
        const std::size_t lineFeed = piece.rfind('\n');
        current = TextPosition{1, current}.after(piece.substr(lineFeed + 1)).column;
        if (lineFeed != std::string_view::npos)
            break;
    }
    if (current == column)
        return;
    pieces.append(newline);
    for (std::uint32_t i = 0; i < column; ++i)
        pieces.append(" ");
}

} // namespace

LayerText::LayerText(const Frame& frame, std::span<const Record* const> records) {
    const std::string_view text = frame.tree.text.view;
    pieces.append(text.substr(0, frame.listOffset()));
    pieces.append(frame.opening);
    offsets.reserve(records.size() + 1);
    ItemWriter writer(pieces, frame.list, frame.openingEndsInComment);
    for (std::size_t i = 0; i < records.size(); ++i) {
        const Record& record = *records[i];
        writer.writeLead(record.item);
        if (record.oddities.columnMatters)
            restoreColumn(pieces, record.column, frame.style.newline);
        offsets.push_back(pieces.size());
        writer.writeBody(record.item, i + 1 < records.size() ? &records[i + 1]->item : nullptr);
    }
    const std::string_view rest = text.substr(frame.listOffset());
    if (!frame.closing.empty()) {
        writer.close(frame.closing);
        pieces.append(rest);
    } else {
        writer.close(rest);
    }
    offsets.push_back(pieces.size() - rest.size());
}

std::vector<TextPosition> LayerText::positions() const {
    std::vector<TextPosition> found;
    found.reserve(offsets.size());
    TextPosition position{1, 1};
    std::size_t passed = 0;
    for (std::string_view piece : pieces.views()) {
        while (found.size() < offsets.size() && offsets[found.size()] <= passed + piece.size()) {
            const std::size_t step = offsets[found.size()] - passed;
            position = found.emplace_back(position.after(piece.substr(0, step)));
            piece.remove_prefix(step);
            passed += step;
        }
        position = position.after(piece);
        passed += piece.size();
    }
    found.resize(offsets.size(), position);
    return found;
}

LayerFile Level::snapshot(LayerId layer) const {
    LayerFile file{m_layers[layer].frame, {}};
    file.records.reserve(m_layers[layer].objects.size());
    for (const ObjectId id : m_layers[layer].objects)
        file.records.push_back(m_objects[id].record);
    return file;
}

LayerText Level::text(LayerId layer) const {
    std::vector<const Record*> records;
    records.reserve(m_layers[layer].objects.size());
    for (const ObjectId id : m_layers[layer].objects)
        records.push_back(m_objects[id].record.get());
    return {*m_layers[layer].frame, records};
}

TextPosition Level::locate(LayerId layer, ObjectId id, std::size_t offset) const {
    const Frame& frame = *m_layers[layer].frame;
    std::string_view part = id == noObject ? frame.tree.text.view : record(id).item.body;
    TextPosition start{1, 1};
    if (id != noObject ||
        (offset >= frame.listOffset() && frame.root().find("objects").is(Kind::Array))) {
        if (m_starts[layer].empty())
            m_starts[layer] = text(layer).positions();
        start = id == noObject ? m_starts[layer].back() : m_starts[layer][m_objects[id].row];
        const std::size_t skipped = id == noObject ? frame.listOffset() : 0;
        part.remove_prefix(skipped);
        offset -= skipped;
    }
    if (m_lastLocated.text != part.data() || m_lastLocated.offset > offset)
        m_lastLocated = {part.data(), 0, start};
    m_lastLocated.position = m_lastLocated.position.after(
        part.substr(m_lastLocated.offset, offset - m_lastLocated.offset));
    m_lastLocated.offset = std::min(offset, part.size());
    return m_lastLocated.position;
}

} // namespace setpiece
