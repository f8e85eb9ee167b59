#pragma once

#include "core/text/Value.h"

namespace setpiece {

/// Writes an imported file as it is read, laid out as a new `.hson` is. Text is much smaller and
/// quicker to make than Values.
class ImportedText {
public:
    /// `notes` go at the root of the file, unless they are empty. Then the list of objects is open.
    ImportedText(std::string_view notesKey, const Value& notes, std::size_t expectedSize = 0);

    /// Starts a member of the open group. What is written next is its value.
    ImportedText& key(std::string_view name);
    /// Starts an item of the open list.
    ImportedText& item();

    /// `{` or `[`. A vector stays on one line.
    void open(char bracket, bool isVector = false);
    void close();
    /// A number, or any other valid JSON, as it is.
    void spelled(std::string_view json) { m_text += json; }
    void string(std::string_view text);
    /// They must be finite.
    void floats(std::initializer_list<float> vector);
    void value(const Value& value);

    std::string finish();

private:
    struct Container {
        char closer;
        bool isVector;
        bool isEmpty = true;
    };
    /// What precedes the next member or item.
    std::string_view lead();

    std::string m_text;
    std::vector<Container> m_open;
    /// A comma, a line end and the indent of the open container.
    std::string m_lead = ",\n";
};

} // namespace setpiece
