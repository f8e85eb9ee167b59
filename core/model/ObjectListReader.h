#pragma once

#include "core/model/Record.h"
#include "core/text/Memory.h"
#include "core/text/Parser.h"

namespace setpiece {

/// Turns the `objects` list into records as the parser passes through it. A long list is shared
/// among cores by guessing where objects start; a guess counts only if reading from the front
/// arrives exactly there.
class ObjectListReader {
public:
    explicit ObjectListReader(SharedText text, std::size_t sliceBytes = std::size_t{2} << 20U)
        : m_text(std::move(text)), m_sliceBytes(sliceBytes) {}

    /// As in `LayerFile::read`.
    std::function<void(double)> advance;

    void read(Parser& parser);
    /// Of the first object, or of the closing bracket.
    [[nodiscard]] std::size_t firstOffset() const { return m_firstOffset; }
    /// Hands over the records, and returns the text between the last trail and the bracket.
    std::string_view finish(std::string_view firstLead, std::vector<RecordPtr>& records);

private:
    struct Slice {
        std::size_t begin = 0;
        std::size_t end = 0;
        std::vector<std::shared_ptr<Record>> records;
        std::string_view nextLead;
    };
    void readSlice(Parser& parser, std::size_t limit, Slice& slice) const;
    [[nodiscard]] std::vector<Slice> guessSlices() const;

    SharedText m_text;
    std::size_t m_sliceBytes;
    std::shared_ptr<Arena> m_arena = std::make_shared<Arena>(m_text.view.size() / 2);
    std::size_t m_firstOffset = 0;
    std::vector<Slice> m_slices;
};

} // namespace setpiece
