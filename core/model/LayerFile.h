#pragma once

#include "core/model/Record.h"
#include "core/text/Encoding.h"
#include "core/text/Error.h"
#include "core/text/Writer.h"

namespace setpiece {

constexpr std::array<std::string_view, 4> rootKeys{"$schema", "version", "metadata", "objects"};
constexpr std::string_view schemaAddress =
    "https://raw.githubusercontent.com/hedge-dev/hson-schema/main/hson.schema.json";

/// All of a layer's file but its objects. Immutable, like a Record.
struct Frame {
    /// The file with nothing between the brackets of `objects`.
    SyntaxTree tree;
    /// The text inside those brackets, before the first object's lead and after the last's trail.
    std::string opening;
    std::string closing;
    bool openingEndsInComment = false;
    Encoding encoding = Encoding::Utf8;
    TextStyle style;
    ListStyle list;
    std::string objectIndent;

    [[nodiscard]] Node root() const { return tree.root(); }
    /// Where the objects go in the tree's text; its end if there is no such list.
    [[nodiscard]] std::size_t listOffset() const;
    [[nodiscard]] std::shared_ptr<Frame> withText(std::string_view text) const;
    /// For a layer without objects: with the list added or opened up, to take the first.
    [[nodiscard]] std::shared_ptr<Frame> readyForObjects() const;
    /// A record laid out as this file's objects are.
    [[nodiscard]] std::shared_ptr<Record> newRecord(const Value& object) const;
    [[nodiscard]] std::string_view usualLead() const;
};

using FramePtr = std::shared_ptr<const Frame>;

/// The content of one HSON file, which gives back the bytes that it was read from.
struct LayerFile {
    FramePtr frame;
    std::vector<RecordPtr> records;

    /// Throws an Error with line, column and cause.
    /// `advance` is told now and then, on any thread, what further share of the file has been read.
    /// It may throw to stop the reading.
    static LayerFile read(const SharedText& bytes, const std::function<void(double)>& advance = {});
    /// Strict JSON with the `$schema` line and no objects.
    static LayerFile empty();
    [[nodiscard]] std::string bytes() const;
};

/// A layer's text in UTF-8, as views into its frame and records.
struct LayerText {
    LayerText(const Frame& frame, std::span<const Record* const> records);
    /// The line and column of each of `offsets`.
    [[nodiscard]] std::vector<TextPosition> positions() const;

    Pieces pieces;
    /// Where each record's body starts, then where the frame's text resumes.
    std::vector<std::size_t> offsets;
};

} // namespace setpiece
