#include "core/formats/ImportedText.h"

#include "core/formats/Carried.h"
#include "core/text/Number.h"

#include <algorithm>
#include <array>

namespace setpiece {
namespace {

bool needsNoEscape(std::string_view text) {
    unsigned doubts = 0;
    for (const char c : text)
        doubts |= static_cast<unsigned>(c < ' ' || c >= '\x7F') | static_cast<unsigned>(c == '"') |
                  static_cast<unsigned>(c == '\\');
    return doubts == 0;
}

/// Nearly all of an import's time goes on short pieces, and each append is a call.
void appendAll(std::string& text, std::initializer_list<std::string_view> pieces) {
    std::array<char, 160> joined;
    std::size_t size = 0;
    for (const std::string_view piece : pieces) {
        if (piece.size() > joined.size() - size)
            text.append(joined.data(), std::exchange(size, 0)).append(piece);
        else
            size += piece.copy(joined.data() + size, piece.size());
    }
    text.append(joined.data(), size);
}

} // namespace

ImportedText::ImportedText(std::string_view notesKey, const Value& fileNotes,
                           std::size_t expectedSize)
    : m_notesKey(notesKey) {
    m_text.reserve(expectedSize);
    open('{');
    key("$schema").string(schemaAddress);
    key("version").spelled("1");
    if (!fileNotes.children().empty())
        key(notesKey).value(fileNotes);
    key("objects").open('[');
}

void ImportedText::begin() {
    notes = Value::object();
    item().open('{');
}

void ImportedText::end() {
    if (!notes.children().empty())
        key(m_notesKey).value(notes);
    close();
    ++m_row;
}

void ImportedText::complain(ValuePath path, std::string_view cause) {
    result.oddities.push_back({m_row, std::move(path), std::string(cause)});
}

bool ImportedText::storedText(const ValuePath& path, const std::string& bytes) {
    const std::string text = readableText(bytes);
    key(path.back()).string(text);
    if (text != bytes)
        complain(path, notUtf8Cause);
    return text == bytes;
}

std::string_view ImportedText::lead() {
    if (std::ssize(m_text) > maxFileSize)
        throw Error("As HSON, the file would be larger than the limit of 1 GiB.");
    Container& container = m_open.back();
    const bool isFirst = std::exchange(container.isEmpty, false);
    if (container.isVector)
        return isFirst ? "" : ", ";
    return std::string_view(m_lead).substr(isFirst ? 1 : 0);
}

ImportedText& ImportedText::item() {
    m_text += lead();
    return *this;
}

ImportedText& ImportedText::key(std::string_view name) {
    if (needsNoEscape(name))
        appendAll(m_text, {lead(), "\"", name, "\": "});
    else
        appendAll(m_text, {lead(), writeString(name, Quoting::Double), ": "});
    return *this;
}

void ImportedText::open(char bracket, bool isVector) {
    m_text += bracket;
    m_open.push_back({bracket == '{' ? '}' : ']', isVector});
    m_lead += "  ";
}

void ImportedText::close() {
    const Container container = m_open.back();
    m_open.pop_back();
    m_lead.resize(m_lead.size() - 2);
    if (!container.isEmpty && !container.isVector)
        m_text.append(m_lead, 1);
    m_text += container.closer;
}

void ImportedText::string(std::string_view text) {
    if (needsNoEscape(text))
        appendAll(m_text, {"\"", text, "\""});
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
    if (value.is(Kind::String))
        return string(value.text());
    if (!value.isContainer())
        return spelled(value.text());
    const bool isGroup = value.is(Kind::Object);
    open(isGroup ? '{' : '[',
         !isGroup && std::ranges::all_of(value.children(),
                                         [](const Value& item) { return item.is(Kind::Number); }));
    for (const Value& child : value.children())
        (isGroup ? key(child.key()) : item()).value(child);
    close();
}

Imported ImportedText::finish() {
    while (!m_open.empty())
        close();
    result.text = std::move(m_text += '\n');
    return std::move(result);
}

} // namespace setpiece
