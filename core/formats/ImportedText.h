#pragma once

#include "core/formats/GameFormat.h"

namespace setpiece {

/// Writes an imported file as it is read, laid out as a new `.hson` is. Text is much smaller and
/// quicker to make than Values.
class ImportedText {
public:
    /// `fileNotes` go at the root of the file, unless they are empty. Then the objects follow.
    ImportedText(std::string_view notesKey, const Value& fileNotes, std::size_t expectedSize = 0);

    /// Opens the next object.
    void begin();
    /// Adds `notes` to it, unless they are empty, and closes it.
    void end();
    /// Tells of something odd in the open object.
    void complain(ValuePath path, std::string_view cause);
    /// A member, named by the end of `path`. Returns false, and complains, if it is not UTF-8.
    bool storedText(const ValuePath& path, const std::string& bytes);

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

    Imported finish();

    /// What the open object has that HSON has no place for.
    Value notes;
    /// Without its text, until `finish`.
    Imported result;

private:
    struct Container {
        char closer;
        bool isVector;
        bool isEmpty = true;
    };
    /// What precedes the next member or item.
    std::string_view lead();

    std::string_view m_notesKey;
    std::size_t m_row = 0;
    std::string m_text;
    std::vector<Container> m_open;
    /// A comma, a line end and the indent of the open container.
    std::string m_lead = ",\n";
};

} // namespace setpiece
