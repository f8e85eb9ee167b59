#include "core/formats/setxml/ValueWriter.h"

#include "core/formats/NumberedIds.h"
#include "core/formats/setxml/SetXmlSchema.h"
#include "core/text/Number.h"

#include <QXmlStreamReader>

#include <algorithm>
#include <cmath>
#include <utility>

namespace setpiece::setxml {
namespace {

bool isVector(const Value& value) {
    const std::vector<Value>& items = value.children();
    return value.is(Kind::Array) && (items.size() == 3 || items.size() == 4) &&
           std::ranges::all_of(items, [](const Value& item) { return item.is(Kind::Number); });
}

/// The words of a form such as "w=1 x y z", if they name each of `size` components once.
std::vector<std::string_view> componentsIn(std::string_view form, std::size_t size) {
    std::vector<std::string_view> words;
    std::string named;
    while (!form.empty() && words.size() < axes.size()) {
        const std::string_view word = words.emplace_back(form.substr(0, form.find(' ')));
        form.remove_prefix(std::min(word.size() + 1, form.size()));
        const bool spare = size == 3 && word.size() > 2 && word.starts_with("w=") &&
                           numberLength(word.substr(2)) == word.size() - 2;
        named += spare ? "" : word.size() == 1 ? word : "?";
    }
    if (std::ranges::is_permutation(named, axes.substr(0, size)))
        return words;
    return componentsIn(size == 3 ? "x y z" : "x y z w", size);
}

bool isXmlText(std::string_view text) {
    const auto isControl = [](char c) {
        return static_cast<unsigned char>(c) < ' ' && xmlBlanks.find(c) == std::string_view::npos;
    };
    return validUtf8Length(text) == text.size() && std::ranges::none_of(text, isControl) &&
           text.find("\xEF\xBF\xBE") == std::string_view::npos &&
           text.find("\xEF\xBF\xBF") == std::string_view::npos;
}

std::string escaped(std::string_view text, std::string_view newline) {
    constexpr std::string_view special = "&<>\r\n";
    const std::array<std::string_view, 5> spellings{"&amp;", "&lt;", "&gt;", "&#13;", newline};
    std::string out;
    for (const char letter : text) {
        if (const std::size_t which = special.find(letter); which != std::string_view::npos)
            out += spellings[which];
        else
            out += letter;
    }
    return out;
}

} // namespace

bool isXmlName(std::string_view name) {
    const auto isLetter = [](char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
    };
    const auto isPlain = [&](char c) { return isLetter(c) || (c >= '0' && c <= '9'); };
    if (!name.empty() && name.size() < 256 && isLetter(name[0]) &&
        std::ranges::all_of(name, isPlain))
        return true;
    QXmlStreamReader reader(QString::fromStdString(concat('<', name, "/>")));
    reader.setNamespaceProcessing(false);
    return reader.readNextStartElement() && reader.qualifiedName().toString().toStdString() == name;
}

const Surroundings& Surroundings::none() {
    static const Surroundings unheard{
        [](const Uuid& link, const ValuePath&) { return numberIn(link).value_or(0); },
        [](auto&&...) {}, [](auto&&...) {}};
    return unheard;
}

void ValueWriter::startLine() {
    if (text.empty())
        return;
    text += m_style.newline;
    for (int i = 0; i < m_depth; ++i)
        text += m_style.indent;
    m_justOpened = false;
    if (std::ssize(text) > maxFileSize)
        throw Error("The file would be larger than the limit of 1 GiB.");
}

void ValueWriter::open(std::string_view tag) {
    startLine();
    text.append("<").append(tag).append(">");
    ++m_depth;
    m_justOpened = true;
}

void ValueWriter::close(std::string_view tag, std::string_view emptySpelling) {
    --m_depth;
    if (std::ranges::find(emptySpellings, emptySpelling) == emptySpellings.end())
        emptySpelling = m_style.emptyElement;
    if (!std::exchange(m_justOpened, false)) {
        startLine();
    } else if (emptySpelling.ends_with("/>")) {
        text.pop_back();
        text += emptySpelling.substr(2);
        return;
    }
    text.append("</").append(tag).append(">");
}

void ValueWriter::writeLeaf(std::string_view tag, std::string_view escapedText) {
    startLine();
    text += concat('<', tag, '>', escapedText, "</", tag, '>');
}

void ValueWriter::write(ValuePath path, std::string_view tag, const Value& value,
                        const Value* form) {
    m_path = std::move(path);
    writeElement(tag, value, form);
}

void ValueWriter::writeElement(std::string_view tag, const Value& value, const Value* form) {
    if (!isXmlName(tag)) {
        m_surroundings.lose(m_path, "XML cannot have a tag of this name, so it is left out.");
        return;
    }
    const std::string_view hint = form ? std::string_view(form->text()) : "";
    const std::optional<Uuid> link = hint == "text" ? std::nullopt : idIn(value);
    if (!value.isContainer() && !link && !value.text().empty()) {
        writeScalar(tag, value);
        return;
    }
    open(tag);
    if (link)
        writeLink(*link);
    else if (isVector(value))
        writeVector(value, hint);
    else if (value.is(Kind::Array))
        writeList(value, form);
    else
        writeGroup(value, form);
    close(tag, hint);
}

void ValueWriter::writeGroup(const Value& group, const Value* form) {
    const Value none;
    const MemberIndex forms(form ? *form : none);
    for (const Value& member : group.children()) {
        const std::ptrdiff_t index = &member - group.children().data();
        const bool isPoint = group.is(Kind::Array);
        const std::string tag = isPoint ? concat("Position", index) : member.key();
        m_path.push_back(isPoint ? std::to_string(index) : tag);
        writeElement(tag, member, forms.find(tag));
        m_path.pop_back();
    }
}

void ValueWriter::writeList(const Value& list, const Value* form) {
    const std::vector<Value>& items = list.children();
    if (std::ranges::all_of(items, isVector)) {
        writeGroup(list, form);
    } else if (std::ranges::all_of(items, [](const Value& v) { return idIn(v).has_value(); })) {
        for (const Value& item : items)
            writeLink(idIn(item).value_or(Uuid()));
    } else {
        m_surroundings.refuse(
            m_path, "A list in a .set.xml file must be a vector, or hold only links or only "
                    "vectors.");
    }
}

void ValueWriter::writeVector(const Value& vector, std::string_view form) {
    for (const std::string_view word : componentsIn(form, vector.children().size())) {
        if (word.size() == 1)
            writeScalar(word, vector.children()[axes.find(word)]);
        else
            writeLeaf("w", word.substr(2));
    }
}

void ValueWriter::writeLink(const Uuid& id) {
    writeLeaf(idTag, std::to_string(m_surroundings.numberOf(id, m_path)));
}

void ValueWriter::writeScalar(std::string_view tag, const Value& scalar) {
    if (scalar.is(Kind::Null))
        m_surroundings.refuse(m_path, "A .set.xml file cannot hold null.");
    else if (!std::isfinite(scalar.asDouble()))
        m_surroundings.refuse(m_path, concat(mention(scalar.text()), " is too large."));
    else if (!isXmlText(scalar.text()))
        m_surroundings.refuse(m_path, "The text holds a character that XML does not allow.");
    writeLeaf(tag, escaped(scalar.text(), m_style.newline));
}

} // namespace setpiece::setxml
