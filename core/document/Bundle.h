#pragma once

#include "core/text/Node.h"

#include <optional>

namespace setpiece {

/// The form of our own files that hold layers: one line of JSON that lists them, and then their
/// texts back to back, so that a text editor can rescue them too.
struct Bundle {
    struct Entry {
        Value facts = Value::object();
        std::optional<SharedText> text;
    };
    struct Kind {
        /// Its value is the version.
        std::string_view key;
        std::string_view noun;
        int latestVersion;
    };

    Value facts = Value::object();
    std::vector<Entry> entries;

    /// Throws an Error for a damaged file, and for one of a later version.
    static Bundle parse(const SharedText& file, const Kind& kind);
    void write(const std::string& path, const Kind& kind) const;
};

/// Empty unless the group has such a member and it is text.
std::string textAt(const Value& group, std::string_view key);
/// -1 unless the group has such a member and it is a whole number.
std::int64_t integerAt(const Value& group, std::string_view key);

} // namespace setpiece
