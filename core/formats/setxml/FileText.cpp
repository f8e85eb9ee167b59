#include "core/formats/setxml/FileText.h"

#include "core/formats/setxml/SetXmlSchema.h"
#include "core/formats/setxml/ValueReader.h"
#include "core/formats/setxml/ValueWriter.h"
#include "core/text/Files.h"

#include <QHash>

#include <algorithm>

namespace setpiece::setxml {
namespace {

std::string usualGap(const XmlStyle& style, bool beforeObject = true) {
    return concat(style.newline, style.blankLines ? style.newline : "",
                  beforeObject ? style.indent : "");
}

/// Up to the end of the root's start tag, or of a LayerDefine that comes first; and from the end of
/// the last object.
struct Ends {
    std::string head;
    std::string tail;
};

Ends usualEnds(const XmlStyle& style, const Value& notes, bool hasObjects) {
    Ends ends{
        concat(style.declaration, style.declaration.empty() ? "" : style.newline, '<', rootTag),
        style.finalNewline ? style.newline : ""};
    const Value* define = notes.find("layerDefine");
    if (!define && !hasObjects) {
        const bool isShort = style.emptyElement.ends_with("/>");
        ends.head += isShort ? style.emptyElement.substr(2) : ">";
        ends.tail.insert(0, isShort ? "" : concat("</", rootTag, '>'));
        return ends;
    }
    ends.head += '>';
    ends.tail.insert(0, concat(usualGap(style, false), "</", rootTag, '>'));
    if (define) {
        ValueWriter writer(style, Surroundings::none());
        writer.write({}, layerTag, *define, notes.find("layerDefineForms"));
        ends.head += usualGap(style) + writer.text;
    }
    return ends;
}

/// Empty unless it is a file with no object and no stray text.
std::optional<XmlDocument> withoutObjects(const std::string& text) {
    try {
        XmlDocument document(text);
        document.requireOnlyElements(document.root);
        const auto isDefine = [](const XmlElement& child) { return child.name == layerTag; };
        if (document.root.name == rootTag && std::ranges::all_of(document.root.children, isDefine))
            return document;
    } catch (const Error&) {
        // A person has edited the note.
    }
    return std::nullopt;
}

Ends notedEnds(const XmlStyle& style, const Value& notes, bool hasContent) {
    const Ends usual =
        usualEnds(style, notes, hasContent || notes.find("head") || notes.find("tail"));
    Ends ends = usual;
    for (const auto& [key, text] : {std::pair{"head", &ends.head}, std::pair{"tail", &ends.tail}}) {
        if (const Value& note = memberOf(notes, key); note.is(Kind::String))
            *text = note.text();
    }
    const std::optional<XmlDocument> document = withoutObjects(ends.head + ends.tail);
    if (document && hasContent && document->root.opened == document->root.closed) {
        ends = {document->slice(0, document->root.opened - 2) + '>',
                concat(usualGap(style, false), "</", rootTag, '>',
                       document->slice(document->root.closed, document->source.size()))};
    }
    const std::string probe = hasContent ? concat('<', layerTag, "/>") : "";
    return withoutObjects(ends.head + probe + ends.tail) ? ends
                                                         : usualEnds(style, Value(), hasContent);
}

void noteLayerDefine(const XmlDocument& document, const XmlStyle& style, Value& notes) {
    const std::vector<XmlElement>& children = document.root.children;
    if (children.empty() || children[0].name != layerTag)
        return;
    Shaped define = ValueReader(document, style).read(children[0], {{}, {}});
    notes.add("layerDefine", std::move(define.value));
    if (!define.form.is(Kind::Null))
        notes.add("layerDefineForms", std::move(define.form));
}

/// What stands before each object, and last what stands before the tail.
std::vector<std::string> gapsOf(std::span<const SpelledObject> objects, const XmlStyle& style,
                                const Value& notes) {
    QHash<Uuid, std::size_t> rows;
    for (std::size_t row = objects.size(); row-- > 0;)
        rows.insert(objects[row].id, row);
    rows.remove(Uuid());
    const auto rowOf = [&](const Value& note, const char* key) {
        return rows.value(idIn(memberOf(note, key)).value_or(Uuid()), SIZE_MAX);
    };
    std::vector<std::string> strays(objects.size() + 1);
    std::vector<std::string> gaps(objects.size(), usualGap(style));
    gaps.emplace_back();
    for (const Value& note : memberOf(notes, "gaps").children()) {
        const std::string& text = memberOf(note, "text").text();
        if (!withoutObjects(concat('<', rootTag, '>', text, "</", rootTag, '>')))
            continue;
        if (const std::size_t row = rowOf(note, "before"); row != SIZE_MAX) {
            gaps[row] = text;
            continue;
        }
        const std::size_t previous = rowOf(note, "after");
        const std::size_t row = !note.find("after")    ? 0
                                : previous == SIZE_MAX ? objects.size()
                                                       : previous + 1;
        strays[row] += text.substr(0, text.find_last_not_of(xmlBlanks) + 1);
    }
    for (std::size_t row = 0; row < gaps.size(); ++row)
        gaps[row].insert(0, strays[row]);
    return gaps;
}

} // namespace

void noteFileText(const XmlDocument& document, const XmlStyle& style, std::span<const Uuid> ids,
                  Value& notes) {
    noteLayerDefine(document, style, notes);
    const XmlElement& root = document.root;
    qsizetype done = notes.find("layerDefine") ? root.children[0].closed : root.opened;
    const std::string head = document.slice(0, done);
    Value gaps = Value::array();
    std::size_t row = 0;
    for (const XmlElement& child : root.children) {
        if (child.name == layerTag)
            continue;
        if (const std::string text = document.slice(std::exchange(done, child.closed), child.begin);
            text != usualGap(style)) {
            Value& gap = gaps.add({}, Value::object());
            if (row > 0)
                gap.add("after", Value::string(ids[row - 1].toString()));
            gap.add("before", Value::string(ids[row].toString()));
            gap.add("text", Value::string(text));
        }
        ++row;
    }
    const std::string tail = document.slice(done, document.source.size());
    const Ends usual = usualEnds(style, notes, !ids.empty());
    const bool notesBoth = ids.empty() && (head != usual.head || tail != usual.tail);
    if (notesBoth || head != usual.head) {
        notes.remove("layerDefine");
        notes.remove("layerDefineForms");
        notes.add("head", Value::string(head));
    }
    if (notesBoth || tail != usual.tail)
        notes.add("tail", Value::string(tail));
    if (!gaps.children().empty())
        notes.add("gaps", std::move(gaps));
}

std::string joinObjects(std::span<const SpelledObject> objects, const XmlStyle& style,
                        const Value& notes) {
    const std::vector<std::string> gaps = gapsOf(objects, style, notes);
    const Ends ends = notedEnds(style, notes, !objects.empty() || !gaps.back().empty());
    std::string text = ends.head;
    for (std::size_t row = 0; row < objects.size(); ++row) {
        text.append(gaps[row]).append(objects[row].element);
        if (std::ssize(text) > maxFileSize)
            throw Error("The file would be larger than the limit of 1 GiB.");
    }
    return style.encoded(text.append(gaps.back()).append(ends.tail));
}

} // namespace setpiece::setxml
