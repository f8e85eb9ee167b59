#include "core/model/LayerFile.h"

#include "core/model/ObjectListReader.h"
#include "core/text/ContainerText.h"
#include "core/text/TextEditor.h"

#include <algorithm>

namespace setpiece {
namespace {

void learnStyle(Frame& frame, std::string_view text, Node root,
                std::span<const RecordPtr> records) {
    TextStyle& style = frame.style;
    style.learn(root, text);
    style.strings = style.keys;
    style.commas = style.commas && (root.size() > 1 || style.keys == Quoting::Double);
    style.learn(root.find("metadata"), text);
    frame.objectIndent =
        concat(indentAt(text, root.find("objects") ? root.find("objects").token().begin : 0),
               root.find("objects") || root.token().quoting == Quoting::None ? "" : style.indent,
               style.indent);
    frame.list.commas = style.commas;
    frame.list.spaced = style.spaced;
    if (!records.empty()) {
        const std::string indent = style.indent;
        // Backwards, so that the first object has the last word.
        for (std::size_t i = std::min<std::size_t>(records.size(), 4); i-- > 0;) {
            const SyntaxTree object = records[i]->parse();
            style.learn(object.root(), object.text.view);
        }
        const Item& first = records.front()->item;
        const Item& last = records.back()->item;
        const std::size_t secondLine = first.body.find('\n');
        style.oneLine =
            secondLine == std::string_view::npos && last.body.find('\n') == std::string_view::npos;
        frame.objectIndent =
            indentAt(text, static_cast<std::size_t>(first.body.data() - text.data()));
        style.indent = style.indent.starts_with(frame.objectIndent) &&
                               style.indent != frame.objectIndent && style.indent != indent
                           ? style.indent.substr(frame.objectIndent.size())
                           : indent;
        frame.list.commas =
            records.size() > 1 ? first.comma >= 0 || first.lead.empty() : style.commas;
        frame.list.trailingComma = last.comma >= 0;
    }
    frame.list.lineBreak = style.newline + frame.objectIndent;
}

} // namespace

std::size_t Frame::listOffset() const {
    const Node objects = root().find("objects");
    return objects.is(Kind::Array) ? objects.token().begin + 1 : tree.text.view.size();
}

std::shared_ptr<Frame> Frame::withText(std::string_view text) const {
    auto frame = std::make_shared<Frame>(*this);
    frame->tree = parse(SharedText::of(std::string(text)));
    return frame;
}

std::shared_ptr<Frame> Frame::readyForObjects() const {
    TextEditor editor(tree.text.view, style);
    if (!root().find("objects"))
        editor.set({"objects"}, Value::array());
    const Node objects = editor.root().find("objects");
    if (!objects.is(Kind::Array))
        throw Error("This layer's \"objects\" is not a list, so nothing can be added to it.");
    auto frame = withText(editor.text());
    if (closing.find('\n') == std::string_view::npos &&
        usualLead().find('\n') != std::string_view::npos)
        frame->closing = concat(closing.substr(0, closing.find_last_not_of(' ') + 1), style.newline,
                                indentAt(editor.text(), objects.token().begin));
    return frame;
}

std::string_view Frame::usualLead() const {
    if (!style.oneLine || closing.find('\n') != std::string_view::npos)
        return list.lineBreak;
    return style.spaced ? " " : "";
}

std::shared_ptr<Record> Frame::newRecord(const Value& object) const {
    Record blank;
    blank.column = static_cast<std::uint32_t>(objectIndent.size());
    return blank
        .withBody(parse(SharedText::of(writeValue(object, style, objectIndent)), blank.column))
        ->withTrivia(usualLead(), list.commas ? "," : "");
}

LayerFile LayerFile::read(const SharedText& bytes, const std::function<void(double)>& advance) {
    const DecodedText decoded = decodeText(bytes);
    const std::string_view text = decoded.text.view;
    ObjectListReader reader(decoded.text);
    reader.advance = advance;
    Parser parser(text);
    parser.stream("objects", [&](Parser& inList) { reader.read(inList); });
    const SyntaxTree outline = parser.parseDocument(Parser::Root::Container);
    if (!outline.root().is(Kind::Object))
        throw Error::at(
            text, outline.root().token().begin,
            "This is a list, but an HSON file is a group with \"version\" and \"objects\".");

    auto frame = std::make_shared<Frame>();
    LayerFile file{frame, {}};
    frame->encoding = decoded.encoding;
    std::string frameText;
    if (const Node objects = outline.root().find("objects"); objects.is(Kind::Array)) {
        const std::size_t inside = objects.token().begin + 1;
        const std::size_t close = objects.token().end - 1;
        const std::string_view gap = text.substr(inside, reader.firstOffset() - inside);
        const std::string_view lead = firstLead(gap, frame->openingEndsInComment);
        frame->opening = gap.substr(0, gap.size() - lead.size());
        frame->closing = reader.finish(lead, file.records);
        frameText = concat(text.substr(0, inside), text.substr(close));
    } else {
        frameText = text;
    }
    frame->tree = parse(SharedText::of(std::move(frameText)));
    learnStyle(*frame, text, outline.root(), file.records);
    return file;
}

LayerFile LayerFile::empty() {
    Value root = Value::object();
    root.add("$schema", Value::string(schemaAddress));
    root.add("version", Value::integer(1));
    root.add("objects", Value::array());
    return read(SharedText::of(writeDocument(root)));
}

std::string LayerFile::bytes() const {
    std::vector<const Record*> plain;
    plain.reserve(records.size());
    for (const RecordPtr& record : records)
        plain.push_back(record.get());
    std::string text = LayerText(*frame, plain).pieces.joined();
    return frame->encoding == Encoding::Utf8 ? text : encodeText(text, frame->encoding);
}

} // namespace setpiece
