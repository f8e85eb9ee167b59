#include "core/formats/ImportedText.h"

#include "core/model/LayerFile.h"
#include "core/text/Files.h"
#include "core/text/Number.h"

#include <algorithm>

namespace setpiece {

ImportedText::ImportedText(std::string_view notesKey, const Value& notes) {
    open('{');
    key("$schema").string(schemaAddress);
    key("version").spelled("1");
    if (!notes.children().empty())
        key(notesKey).value(notes);
    key("objects").open('[');
}

void ImportedText::breakLine() {
    m_text += '\n';
    m_text.append(2 * m_open.size(), ' ');
}

ImportedText& ImportedText::item() {
    Container& container = m_open.back();
    if (!std::exchange(container.isEmpty, false))
        m_text += container.isVector ? ", " : ",";
    if (!container.isVector)
        breakLine();
    if (std::ssize(m_text) > maxFileSize)
        throw Error("As HSON, the file would be larger than the limit of 1 GiB.");
    return *this;
}

ImportedText& ImportedText::key(std::string_view name) {
    item().string(name);
    m_text += ": ";
    return *this;
}

void ImportedText::open(char bracket, bool isVector) {
    m_text += bracket;
    m_open.push_back({bracket == '{' ? '}' : ']', isVector});
}

void ImportedText::close() {
    const Container container = m_open.back();
    m_open.pop_back();
    if (!container.isEmpty && !container.isVector)
        breakLine();
    m_text += container.closer;
}

void ImportedText::string(std::string_view text) {
    const auto isPlain = [](char c) { return c >= ' ' && c < '\x7F' && c != '"' && c != '\\'; };
    if (std::ranges::all_of(text, isPlain))
        (m_text += '"').append(text) += '"';
    else
        m_text += writeString(text, Quoting::Double);
}

void ImportedText::floats(std::initializer_list<float> vector) {
    open('[', true);
    for (const float number : vector)
        item().spelled(spellFloat(number));
    close();
}

void ImportedText::value(const Value& value) {
    m_text += writeValue(value, {}, std::string(2 * m_open.size(), ' '));
}

std::string ImportedText::finish() {
    while (!m_open.empty())
        close();
    return std::move(m_text += '\n');
}

} // namespace setpiece
