#include "core/document/Bundle.h"

#include "core/text/Encoding.h"
#include "core/text/Error.h"
#include "core/text/Files.h"
#include "core/text/Number.h"
#include "core/text/Parser.h"
#include "core/text/Writer.h"

namespace setpiece {

Bundle Bundle::parse(const SharedText& file, const Kind& kind) {
    const std::string_view line = file.view.substr(0, file.view.find('\n'));
    Bundle bundle{validUtf8Length(line) == line.size() ? parseValue(line) : Value()};
    const std::int64_t version = integerAt(bundle.facts, kind.key);
    if (version < 1)
        throw Error(concat("This is not a ", kind.noun, '.'));
    if (version > kind.latestVersion)
        throw Error(concat("The ", kind.noun, " is from a later version of Setpiece."));
    std::string_view rest = file.view.substr(std::min(line.size() + 1, file.view.size()));
    Value* layers = bundle.facts.find("layers");
    for (Value& listed : layers ? std::move(layers->children()) : std::vector<Value>()) {
        Bundle::Entry& entry = bundle.entries.emplace_back(Bundle::Entry{std::move(listed)});
        if (!entry.facts.find("bytes"))
            continue;
        const auto length = static_cast<std::size_t>(integerAt(entry.facts, "bytes"));
        if (length > rest.size())
            throw Error(concat("The ", kind.noun, " stops half-way."));
        entry.text = SharedText{file.owner, rest.substr(0, length)};
        rest.remove_prefix(length);
    }
    if (rest.find_first_not_of("\r\n") != std::string_view::npos)
        throw Error(concat("The ", kind.noun, " is longer than its first line says."));
    return bundle;
}

std::string textAt(const Value& group, std::string_view key) {
    const Value* member = group.find(key);
    return member && member->is(Kind::String) ? member->text() : std::string();
}

std::int64_t integerAt(const Value& group, std::string_view key) {
    const Value* member = group.find(key);
    return member && member->is(Kind::Number) ? toInt64(member->text()).value_or(-1) : -1;
}

void Bundle::write(const std::string& path, const Kind& kind) const {
    Value header = Value::object();
    header.add(std::string(kind.key), Value::integer(kind.latestVersion));
    for (const Value& fact : facts.children())
        header.set(fact.key(), fact);
    Value layers = Value::array();
    std::vector<std::string_view> pieces(1);
    for (const Entry& entry : entries) {
        Value& listed = layers.add({}, entry.facts);
        if (entry.text)
            listed.set("bytes", Value::integer(std::ssize(pieces.emplace_back(entry.text->view))));
    }
    header.set("layers", std::move(layers));
    const std::string line = writeDocument(header, TextStyle::singleLine());
    pieces[0] = line;
    replaceFile(path, pieces);
}

} // namespace setpiece
