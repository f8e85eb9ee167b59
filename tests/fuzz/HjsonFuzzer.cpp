// Seeds: tests/fixtures/hson. Any text is parsed, printed both ways and edited.
#include "core/text/Encoding.h"
#include "core/text/Error.h"
#include "core/text/Parser.h"
#include "core/text/TextEditor.h"

#include <cstdlib>

using namespace setpiece;

namespace {

void require(bool promise) {
    if (!promise)
        std::abort();
}

void editSomewhere(const SyntaxTree& tree, Value expected, std::size_t choice) {
    ValuePath path;
    const Value* target = &expected;
    for (; !target->children().empty() && (path.empty() || choice % 3 != 0); choice /= 2) {
        const std::size_t index = choice % target->children().size();
        path.push_back(target->is(Kind::Array) ? std::to_string(index)
                                               : target->children()[index].key());
        target = &target->children()[index];
    }
    if (path.empty())
        return;
    TextEditor editor(tree.text.view, TextStyle::hjson());
    const Value word = Value::string("word");
    editor.set(path, word);
    expected.at(path)->assign(word);
    require(editor.tree().toValue() == expected);

    Value& holder = *expected.at(parentPath(path));
    const std::string key =
        holder.is(Kind::Array) ? std::to_string(holder.children().size()) : "new";
    editor.set(childPath(parentPath(path), key), word);
    holder.set(key, word);
    require(editor.tree().toValue() == expected);

    editor.remove(path);
    holder.children().erase(holder.children().begin() +
                            (holder.find(path.back()) - holder.children().data()));
    require(editor.tree().toValue() == expected);
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const SharedText bytes = SharedText::of({data, data + size});
    SyntaxTree tree;
    try {
        const DecodedText decoded = decodeText(bytes);
        require(encodeText(decoded.text.view, decoded.encoding) == bytes.view);
        tree = parse(decoded.text);
    } catch (const Error& error) {
        const std::string report = error.report();
        require(validUtf8Length(report) == report.size());
        return 0;
    }
    // From here on an Error is a finding.
    const Value value = tree.toValue();
    const SyntaxTree json = parse(SharedText::of(writeDocument(value)));
    require(!json.hjson.what && json.toValue() == value);
    require(parseValue(writeDocument(value, TextStyle::hjson())) == value);
    editSomewhere(tree, value, size);
    return 0;
}
