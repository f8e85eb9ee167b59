#include "core/model/ObjectListReader.h"

#include "core/model/RecordSupply.h"
#include "core/text/Error.h"
#include "core/text/Parallel.h"
#include "core/text/Writer.h"

namespace setpiece {

void ObjectListReader::readSlice(Parser& parser, std::size_t limit, Slice& slice) const {
    // An owner for each slice keeps cores from fighting over one reference count.
    const auto owner = std::make_shared<const SharedText>(m_text);
    const std::string_view text = m_text.view;
    RecordSupply supply(m_arena);
    constexpr std::size_t reportEvery = std::size_t{1} << 17U;
    for (std::size_t reported = parser.offset(); parser.offset() < limit && !parser.atListEnd();) {
        const std::size_t begin = parser.offset();
        if (advance && begin - reported >= reportEvery) {
            advance(static_cast<double>(begin - reported) / static_cast<double>(text.size()));
            reported = begin;
        }
        const std::uint32_t column = parser.columnAt(begin);
        const Parser::Item item = parser.parseItem();
        Record& record = *slice.records.emplace_back(supply.next());
        record.bodyOwner = owner;
        record.column = column;
        record.read(Node(item.tokens.data(), text.data()), item.hjson);
        record.item.setLead(slice.nextLead);
        const std::size_t end = item.tokens.front().end;
        slice.nextLead = record.item.takeTrail(text.substr(end, parser.offset() - end));
    }
    slice.end = parser.offset();
}

std::vector<ObjectListReader::Slice> ObjectListReader::guessSlices() const {
    const std::string_view text = m_text.view;
    const std::string_view indent = indentAt(text, m_firstOffset);
    const bool ownLine = indent.data() + indent.size() == text.data() + m_firstOffset;
    const std::string start = ownLine ? concat('\n', indent, '{') : ",{\"id\":";
    std::vector<Slice> slices(1);
    slices[0].begin = m_firstOffset;
    for (std::size_t at = m_firstOffset;
         (at = text.find(start, at + m_sliceBytes)) != std::string_view::npos;)
        slices.emplace_back().begin = at + start.find('{');
    return slices;
}

void ObjectListReader::read(Parser& parser) {
    m_firstOffset = parser.offset();
    m_slices = guessSlices();
    const auto limitOf = [&](std::size_t i) {
        return i + 1 < m_slices.size() ? m_slices[i + 1].begin : m_text.view.size();
    };
    std::vector<Parser> helpers(m_slices.size(), Parser(m_text.view));
    // Measured in one sweep, since the whole file may be a single line.
    Parser ruler(m_text.view);
    for (std::size_t i = 0; i < m_slices.size(); ++i)
        helpers[i].seekGuess(m_slices[i].begin, ruler.columnAt(m_slices[i].begin));
    inParallel(m_slices.size(), 1, [&](std::size_t i, std::size_t) {
        try {
            readSlice(helpers[i], limitOf(i), m_slices[i]);
        } catch (const Error&) {
            // Either the guess was wrong, or the main parser will meet the same error below.
            m_slices[i].end = 0;
        }
    });
    for (std::size_t i = 0; i < m_slices.size(); ++i) {
        Slice& slice = m_slices[i];
        if (slice.begin == parser.offset() && slice.end != 0) {
            parser.adoptNotes(helpers[i]);
            parser.seek(slice.end);
        } else {
            slice.records.clear();
            readSlice(parser, limitOf(i), slice);
        }
    }
}

std::string_view ObjectListReader::finish(std::string_view firstLead,
                                          std::vector<RecordPtr>& records) {
    std::string_view lead = firstLead;
    Record* last = nullptr;
    std::size_t count = 0;
    for (const Slice& slice : m_slices)
        count += slice.records.size();
    records.reserve(count);
    for (Slice& slice : m_slices) {
        if (slice.records.empty())
            continue;
        slice.records.front()->item.setLead(lead);
        slice.records.front()->item.wasFirst = last == nullptr;
        last = slice.records.back().get();
        lead = slice.nextLead;
        std::ranges::move(slice.records, std::back_inserter(records));
    }
    if (last)
        last->item.wasLast = true;
    return lead;
}

} // namespace setpiece
