#pragma once

#include "core/document/Document.h"
#include "core/formats/Conversion.h"

namespace setpiece {

/// Finds the objects whose parent or source is in a file that is not open, or may be in one that
/// cannot be read. Written now, they would be in the wrong place or lack what they inherit.
class Orphans {
public:
    explicit Orphans(const Document& document);

    /// An error for the layer's first such object, if it has one. A game file leaves excluded
    /// objects out.
    [[nodiscard]] std::optional<Notice> refusal(LayerId layer, bool countsExcluded) const;

private:
    const Level& m_level;
    /// Each with why it is one.
    std::map<ObjectId, std::string> m_orphans;
};

/// Writes layers in another form. The level and its own files stay as they are.
class Export {
public:
    Export(const Document& document, FormatOptions options, Strictness strictness);

    /// In the format that `target`'s extension names. Failures are notices. Runs on any thread.
    [[nodiscard]] Exported convert(LayerId layer, const std::string& target) const;
    /// Converts and, unless that failed, replaces the file.
    [[nodiscard]] Exported write(LayerId layer, const std::string& target) const;

private:
    const Document& m_document;
    FormatOptions m_options;
    Strictness m_strictness;
    Orphans m_orphans;
};

/// Replaces the file. Throws an Error, also if that would be one of a game's own.
void writeExported(const std::string& path, std::string_view bytes);
/// Whether replacing the file would lose anything: it is there, and is not what we last wrote.
bool holdsOthersWork(const std::string& path, const Fingerprint& lastWritten);

} // namespace setpiece
